package org.abubu.internal.stencil;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.abubu.internal.glsl.ShaderSource;
import org.abubu.internal.grid.GridData;

/**
 * Compiles a solver's conditions into its shader. GLSL cannot tell one sampler from another, so each call of an operator
 * on a sampler with conditions becomes a call of its form in sides.glsl, with the sampler's number. The formulas follow
 * the shader's last line, where they see all its uniforms and functions.
 */
public final class BoundaryCode {
    public static final BoundaryCode NONE = new BoundaryCode(List.of(), Map.of());

    private static final List<String> ALWAYS_THERE = List.of("laplacian", "diffuse", "nearby");
    private static final Pattern TIME = Pattern.compile("(?<![\\w.])t\\b");

    private final List<SideCondition> conditions;
    private final Map<String, String> coefficients;
    private final List<String> samplers;

    public BoundaryCode(List<SideCondition> conditions, Map<String, String> coefficients) {
        this.conditions = conditions;
        this.coefficients = coefficients;
        samplers = conditions.stream().map(SideCondition::sampler).distinct().toList();
    }

    /** Returns the samplers that have conditions. */
    public List<String> samplers() {
        return samplers;
    }

    /** Returns whether the formulas read a time {@code t} that the shader does not declare itself. */
    public boolean addsTime(ShaderSource source) {
        return Stream.concat(conditions.stream().map(SideCondition::formula), coefficients.values().stream())
                        .anyMatch(formula -> TIME.matcher(formula).find())
                && source.declared("uniform").stream()
                        .noneMatch(each -> each.name().equals("t"));
    }

    /** Returns the shader with the conditions in it. Throws if they do not fit the shader. */
    public ShaderSource addTo(ShaderSource source) {
        if (conditions.isEmpty()) {
            return source;
        }
        List<String> operators = new ArrayList<>(ALWAYS_THERE);
        operators.addAll(StencilCalls.onDemand(source));
        BoundaryChecks.checkShader(source, conditions, operators);
        Pattern call =
                Pattern.compile("\\b(" + String.join("|", operators) + ") *\\( *(\\w+)(?= *(?:, *(\\w+) *[,)])?)");
        ShaderSource complete =
                source.replace(call, this::redirected).define(Map.of("ABUBU_CONDITIONS", isCoupled() ? "2" : "1"));
        if (readsNormals()) {
            complete = complete.define(Map.of("ABUBU_NORMALS", "1"));
        }
        if (addsTime(source)) {
            complete = complete.appendText("<generated>", "uniform float t;");
        }
        for (int i = 0; i < conditions.size(); i++) {
            SideCondition condition = conditions.get(i);
            complete =
                    complete.appendText(condition.label(), function("abubu_given" + i, condition, condition.formula()));
            if (condition.flux()) {
                String function = function("abubu_coefficient" + i, condition, coefficient(source, condition));
                complete = complete.appendText("the coefficient of " + condition.variable(), function);
            }
        }
        return complete.appendText("<generated>", dispatcher(false) + dispatcher(true));
    }

    /** Throws if the conditions do not fit a grid. {@code source} is the shader as {@link #addTo} returned it. */
    public void check(ShaderSource source, GridData grid) {
        BoundaryChecks.checkGrid(source, conditions, samplers, grid);
    }

    /** Throws if a texture with so many channels lacks one for which a sampler has a condition. */
    public void checkChannels(String shader, String sampler, int channels) {
        for (int i = 0; i < conditions.size(); i++) { // Setting a texture must allocate nothing.
            SideCondition condition = conditions.get(i);
            if (condition.needsMoreThan(sampler, channels)) {
                throw new IllegalArgumentException(shader + ": " + condition.label() + " would have no effect, since"
                        + " the texture given to '" + sampler + "' has only "
                        + (channels == 1 ? "the channel r" : "the channels r and g")
                        + "; name a channel that it has, or make it with more");
            }
        }
    }

    private String redirected(MatchResult call) {
        int first = samplers.indexOf(call.group(2));
        boolean carried = call.group(1).equals("advect");
        int velocity = carried ? samplers.indexOf(String.valueOf(call.group(3))) : -1;
        if (first < 0 && velocity < 0) {
            return call.group();
        }
        String numbers = carried ? "ivec2(" + first + ", " + velocity + ")" : Integer.toString(first);
        return "abubu_" + call.group(1) + "(" + numbers + ", " + call.group(2);
    }

    private String coefficient(ShaderSource source, SideCondition condition) {
        String formula = coefficients.get(condition.variable());
        if (formula == null) {
            throw new IllegalArgumentException(source.name() + ": " + condition.label()
                    + " needs the coefficient with which the shader diffuses it; add .coefficient(\""
                    + condition.variable() + "\", ...) to the Boundaries");
        }
        return formula;
    }

    /** The formula has a line to itself, so that an error shows it alone. The last argument hides the sampler. */
    private static String function(String name, SideCondition condition, String formula) {
        BoundaryChecks.checkDivisions(condition, formula);
        return "float %s(vec3 at_, vec3 normal, %s %s) { float x = at_.x, y = at_.y, z = at_.z; return float(\n%s\n); }"
                .formatted(name, condition.isWhole() ? "float" : "vec4", condition.sampler(), formula);
    }

    /** Returns sides.glsl's function for all the values, or for all the slopes. */
    private String dispatcher(boolean slopes) {
        StringBuilder text = new StringBuilder("abubu_Given abubu_" + (slopes ? "slopes" : "values"));
        text.append("(int which_, int side_, vec3 at_, vec3 normal_, vec3 facing_, vec4 on_) {\n");
        text.append("  abubu_Given given_ = abubu_Given(vec4(0.0), bvec4(false));\n");
        for (int i = 0; i < conditions.size(); i++) {
            SideCondition condition = conditions.get(i);
            String channels = condition.flux() == slopes ? condition.channels() : "";
            for (int place = 0; place < channels.length(); place++) {
                char channel = channels.charAt(place);
                String value = (condition.isWhole() ? "on_." + channel : "on_") + ")";
                String number = "abubu_given" + i + "(at_, normal_, " + value
                        + (slopes ? " / abubu_coefficient" + i + "(at_, facing_, " + value : "");
                text.append("  if (which_ == " + samplers.indexOf(condition.sampler()))
                        .append(" && (" + sides(condition, channel) + " >> side_ & 1) != 0) {")
                        .append(" given_.numbers_." + channel + " = " + number + ";")
                        .append(" given_.channels_." + channel + " = true; }\n");
            }
        }
        return text.append("  return given_;\n}\n").toString();
    }

    /** Returns whether a condition on a mask's wall would depend on how the wall slants. */
    private boolean readsNormals() {
        return conditions.stream()
                .anyMatch(condition -> condition.coversWall()
                        && (condition.flux() || condition.formula().contains("normal")));
    }

    /** Returns whether the flux of one channel may read another. */
    private boolean isCoupled() {
        return conditions.stream()
                .filter(condition -> condition.flux() && !condition.isWhole())
                .anyMatch(condition -> Pattern.compile(
                                "\\b" + condition.sampler() + "\\b(?!\\." + condition.channels() + "\\b)")
                        .matcher(condition.formula() + " " + coefficients.get(condition.variable()))
                        .find());
    }

    /** Returns a bit for each side on which a condition holds for one channel. */
    private int sides(SideCondition condition, char channel) {
        int named = conditions.stream()
                .filter(other -> other.sampler().equals(condition.sampler()))
                .filter(other -> other.channels().indexOf(channel) >= 0)
                .mapToInt(SideCondition::bit)
                .sum();
        return condition.bit() != 0 ? condition.bit() : 0x7f & ~named;
    }
}
