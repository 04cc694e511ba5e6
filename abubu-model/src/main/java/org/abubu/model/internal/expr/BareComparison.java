package org.abubu.model.internal.expr;

/**
 * A comparison that stands next to arithmetic with no brackets, which XPPAUT and the usual grammar read differently.
 * The indices are into the formula's text: XPPAUT's left operand starts at {@code from}, and its right one ends at
 * {@code to}.
 */
public record BareComparison(Place place, String text, int from, int operator, int operatorEnd, int to) {
    /** For a file that XPPAUT can run too, and that keeps XPPAUT's meaning. */
    public static final String WARNING =
            "XPPAUT compares before it does arithmetic, so a+b<c means a+(b<c); add brackets to say which is meant";

    private static final String ARITHMETIC = "+-*/^";
    private static final String LOOSER = ",&|<>=!";
    private static final int LONGEST_SHOWN = 120;

    /** Returns whether an arithmetic operator comes just before or just after the comparison. */
    boolean touchesArithmetic() {
        int before = from - 1;
        while (before >= 0 && Parser.isBlank(text.charAt(before))) {
            before--;
        }
        return isArithmetic(before) || isArithmetic(to);
    }

    private boolean isArithmetic(int index) {
        return index >= 0 && index < text.length() && ARITHMETIC.indexOf(text.charAt(index)) >= 0;
    }

    /** Returns advice on what to write instead, with the brackets of each reading. */
    public String bothReadings() {
        int start = reach(from - 1, -1) + 1;
        int end = reach(to, 1);
        String before = text.substring(start, from).strip();
        String after = text.substring(to, end).strip();
        String usual =
                side(start, operator, before) + text.substring(operator, operatorEnd) + side(operatorEnd, end, after);
        String xppaut = before + "(" + text.substring(from, to).strip() + ")" + after;
        boolean shown = end - start <= LONGEST_SHOWN;
        return "a comparison next to arithmetic needs brackets: write " + (shown ? usual : "a<(b+c)")
                + " to do the arithmetic first, or " + (shown ? xppaut : "(a<b)+c")
                + " to compare first, as XPPAUT does";
    }

    private String side(int start, int end, String arithmetic) {
        String side = text.substring(start, end).strip();
        return arithmetic.isEmpty() ? side : "(" + side + ")";
    }

    /** Returns the first index in one direction that the usual grammar leaves out of the operand. */
    private int reach(int index, int direction) {
        int depth = 0;
        int at = index;
        for (; at >= 0 && at < text.length(); at += direction) {
            char c = text.charAt(at);
            depth += c == '(' ? direction : c == ')' ? -direction : 0;
            if (depth < 0 || (depth == 0 && LOOSER.indexOf(c) >= 0)) {
                break;
            }
        }
        return at;
    }
}
