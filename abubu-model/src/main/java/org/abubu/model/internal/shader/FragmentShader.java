package org.abubu.model.internal.shader;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.abubu.model.internal.shader.Storage.TextureSpec;

/** Writes a pass as a fragment shader, which reads samplers and writes outputs. */
public final class FragmentShader {
    private FragmentShader() {}

    public static String text(PassCode pass) {
        return text(pass, pass.declarations(), pass.main);
    }

    /** The same pass for two steps at once, on a device that shares texels, if the model and the grid suit that. */
    public static Optional<String> twoSteps(PassCode pass) {
        return pass.storage.packed && TwoSteps.suits(pass.grid, pass.targets, pass.values)
                ? Optional.of(text(pass, pass.declarations("two-steps"), TwoSteps.main(pass.targets)))
                : Optional.empty();
    }

    private static String text(PassCode pass, List<String> declarations, List<String> main) {
        List<String> lines = new ArrayList<>(declarations);
        pass.sources.forEach(
                stored -> lines.add("uniform sampler2D " + stored.name() + "; // " + PassCode.contents(stored)));
        for (int i = 0; i < pass.targets.size(); i++) {
            TextureSpec stored = pass.targets.get(i);
            lines.add("layout(location = " + i + ") out " + PassCode.type(stored) + " " + PassCode.output(stored)
                    + "; // " + PassCode.contents(stored));
        }
        lines.addAll(pass.functions);
        PassCode.function(lines, "void main()", main);
        return String.join("\n", lines) + "\n";
    }
}
