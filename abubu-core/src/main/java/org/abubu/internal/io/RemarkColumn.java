package org.abubu.internal.io;

import java.util.List;

/** Takes a supposed column of remarks off the rows of a field's CSV, and finds whether it really holds remarks. */
final class RemarkColumn {
    static final int NONE = Integer.MAX_VALUE;

    private final int column;
    private boolean hasWord;
    private boolean hasNumber;

    /** Column 0 stands before the numbers. Any other stands after them, and takes the rest of the row. */
    RemarkColumn(int column) {
        this.column = column;
    }

    /** Returns a row's other cells, with no empty cell at the end. */
    List<String> strip(List<String> cells) {
        if (column >= cells.size()) {
            return cells;
        }
        String remark = cells.get(column);
        int end = column == 0 ? cells.size() : column;
        while (end > 0 && cells.get(end - 1).isEmpty()) {
            end--;
        }
        List<String> rest = cells.subList(column == 0 ? 1 : 0, end);
        if (!remark.isEmpty() && !rest.isEmpty() && rest.stream().allMatch(CsvNumbers::isNumber)) {
            hasNumber |= CsvNumbers.isNumber(remark);
            hasWord |= CsvNumbers.isWord(remark);
        }
        return rest;
    }

    /** A column with a number in it, or with only such cells as "1.5mV", may be data, and must not be dropped. */
    boolean holdsRemarks() {
        return hasWord && !hasNumber;
    }
}
