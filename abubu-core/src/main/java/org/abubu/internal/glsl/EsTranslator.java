package org.abubu.internal.glsl;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites GLSL ES 300 as GLSL 330. Mesa accepts most ES code unchanged, but other drivers do not. */
final class EsTranslator {
    /** The prefix for a name that 330 reserves while ES does not, or that 330 lacks. */
    static final String RENAMED = "abubu_es_";

    static final String FREE_IN_ES = "packed|noise[1-4]|texture[123]D|textureCube|gl_FragColor";

    private static final Pattern VERSION = Pattern.compile(" *# *version\\b *(\\d{0,4}) *(.*)");
    private static final Pattern LINE_DIRECTIVE = Pattern.compile(" *# *line\\b.*");
    private static final Pattern PRECISION = Pattern.compile("\\bprecision +\\w+ +\\w+ *;");
    private static final Pattern PACKING = Pattern.compile("\\b(?:un)?pack(?:Half|Snorm|Unorm)2x16\\b");
    private static final Pattern ES_ONLY = Pattern.compile("\\b(?:GL_ES|__VERSION__|" + FREE_IN_ES + ")\\b");
    private static final Pattern WEBGL_1 = Pattern.compile("\\b(?:varying|attribute|gl_FragColor)\\b");
    private static final Pattern OPENS_CONDITION = Pattern.compile(" *# *if.*");
    private static final Pattern CLOSES_CONDITION = Pattern.compile(" *# *endif\\b.*");

    /** The first line of the result. */
    String version = "#version 330 core";

    /** The rest of the result. */
    final List<SourceLine> lines = new ArrayList<>();

    private boolean es = true;
    private boolean packs;
    private boolean declaresVersion;

    EsTranslator(List<SourceLine> source) {
        for (SourceLine line : source) {
            Matcher declared = VERSION.matcher(line.code());
            if (declared.matches()) {
                readVersion(line, declared);
            } else if (!line.code().isBlank()
                    && !LINE_DIRECTIVE.matcher(line.code()).matches()) {
                lines.add(line);
            }
        }
        if (!declaresVersion
                && lines.stream()
                        .anyMatch(line ->
                                ComputeSource.LOCAL_SIZE.matcher(line.code()).find())) {
            version = "#version 430 core";
            es = false;
        } else if (!declaresVersion
                && lines.stream().anyMatch(line -> WEBGL_1.matcher(line.code()).find())) {
            modernise();
        }
        if (version.startsWith("#version 330")) {
            lines.replaceAll(line -> line.withCode(translate(line.code())));
        }
        if (packs) {
            lines.addAll(firstStatement(lines), LineSplitter.of(ShaderOrigin.internal("packing.glsl")));
        }
        if (es) {
            lines.add(0, SourceLine.generated("#define " + RENAMED + "GL_ES 1"));
        }
    }

    /** A shader with no version may be in WebGL 1's dialect, GLSL ES 100. */
    private void modernise() {
        boolean vertex = lines.stream().anyMatch(line -> line.code().contains("gl_Position"));
        lines.replaceAll(line -> line.withCode(line.code()
                .replaceAll("\\bvarying\\b", vertex ? "out    " : "in     ")
                .replaceAll("\\battribute\\b", "in       ")
                .replaceAll("\\btexture2D\\b", "texture  ")));
        if (lines.stream().anyMatch(line -> line.code().contains("gl_FragColor"))) {
            lines.add(firstStatement(lines), SourceLine.generated("out vec4 gl_FragColor;"));
        }
    }

    private void readVersion(SourceLine line, Matcher declared) {
        int number = declared.group(1).isEmpty() ? 0 : Integer.parseInt(declared.group(1));
        String profile = declared.group(2).strip();
        declaresVersion = number != 100;
        if (number >= 330 && (profile.isEmpty() || profile.equals("core"))) {
            version = "#version " + number + " core";
            es = false;
        } else if (number != 100 && (number != 300 || !profile.equals("es"))) {
            throw SourceError.at(
                    line,
                    declared.start(1),
                    "this version is not supported; write '#version 300 es', '#version 330 core' or none, and for a"
                            + " compute shader '#version 430' or none");
        }
    }

    private String translate(String code) {
        String result = code.contains("precision")
                ? PRECISION.matcher(code).replaceAll(found -> " ".repeat(found.end() - found.start()))
                : code;
        if (result.contains("2x16") && PACKING.matcher(result).find()) {
            packs = true;
            result = PACKING.matcher(result).replaceAll(RENAMED + "$0");
        }
        return es ? ES_ONLY.matcher(result).replaceAll(EsTranslator::rename) : result;
    }

    private static String rename(MatchResult name) {
        return name.group().equals("__VERSION__") ? "300" : RENAMED + name.group();
    }

    /** Finds the last place that is outside any #if and has only directives, such as #extension, before it. */
    static int firstStatement(List<SourceLine> lines) {
        int place = 0;
        int depth = 0;
        for (int i = 0;
                i < lines.size()
                        && (lines.get(i).isDirective() || lines.get(i).code().isBlank());
                i++) {
            String code = lines.get(i).code();
            depth += OPENS_CONDITION.matcher(code).matches() ? 1 : 0;
            depth -= CLOSES_CONDITION.matcher(code).matches() ? 1 : 0;
            place = depth == 0 ? i + 1 : place;
        }
        return place;
    }
}
