package org.abubu.internal.glsl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.internal.spi.support.TextFiles;

/** Splits a file into logical lines. GLSL 330 has no line continuation, and some drivers reject bytes in comments. */
final class LineSplitter {
    private LineSplitter() {}

    static List<SourceLine> of(ShaderOrigin origin) {
        String[] physical = TextFiles.normalize(origin.text()).split("\n", -1);
        List<SourceLine> lines = new ArrayList<>();
        boolean inComment = false;
        SourceLine commentStart = SourceLine.generated("");
        for (int next = 0; next < physical.length; ) {
            int first = next;
            StringBuilder code = new StringBuilder();
            boolean directive = false;
            do {
                int from = code.length();
                while (physical[next].endsWith("\\") && next + 1 < physical.length) {
                    code.append(physical[next], 0, physical[next++].length() - 1);
                }
                code.append(physical[next++]);
                inComment = blankComments(code, from, inComment);
                directive = directive || startsWithHash(code);
                // A comment that spans lines does not end the directive it stands in.
            } while (inComment && next < physical.length && directive);
            List<String> written = List.of(Arrays.copyOfRange(physical, first, next));
            SourceLine line = new SourceLine(origin.name(), first + 1, written, code.toString());
            if (inComment && written.stream().anyMatch(part -> part.contains("/*"))) {
                commentStart = line;
            }
            refuseStrayCharacters(line);
            lines.add(line);
        }
        if (inComment) {
            throw SourceError.at(
                    commentStart, commentStart.physical().get(0).lastIndexOf("/*"), "comment is never closed");
        }
        return lines;
    }

    private static boolean startsWithHash(StringBuilder code) {
        int i = 0;
        while (i < code.length() && code.charAt(i) == ' ') {
            i++;
        }
        return i < code.length() && code.charAt(i) == '#';
    }

    /** Returns whether a block comment is still open at the end. */
    private static boolean blankComments(StringBuilder code, int from, boolean open) {
        boolean inComment = open;
        for (int i = from; i < code.length(); i++) {
            char c = code.charAt(i);
            char following = i + 1 < code.length() ? code.charAt(i + 1) : ' ';
            if (inComment ? c == '*' && following == '/' : c == '/' && following == '*') {
                inComment = !inComment;
                code.setCharAt(i, ' ');
                code.setCharAt(++i, ' ');
            } else if (!inComment && c == '/' && following == '/') {
                code.setLength(i);
            } else if (inComment || Character.isWhitespace(c) || Character.isSpaceChar(c)) {
                code.setCharAt(i, ' ');
            }
        }
        return inComment;
    }

    private static void refuseStrayCharacters(SourceLine line) {
        String code = line.code();
        if (Includes.INCLUDE.matcher(code).matches()) {
            return; // A file's name may hold any letter.
        }
        for (int i = 0; i < code.length(); i++) {
            char c = code.charAt(i);
            if (c == '\\') {
                throw SourceError.at(line, i, "a backslash continues a line only as its very last character");
            }
            if (c < ' ' || c > '~') {
                throw SourceError.at(
                        line, i, String.format("the character U+%04X is allowed only in comments", (int) c));
            }
        }
    }
}
