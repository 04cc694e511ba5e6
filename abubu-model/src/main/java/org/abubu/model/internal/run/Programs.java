package org.abubu.model.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.run.Backend.Program;
import org.abubu.model.internal.scheme.Problem;
import org.jspecify.annotations.Nullable;

/** The programs that have been compiled for the present problem. A change of a parameter or of the grid discards them. */
final class Programs {
    private final Backend backend;
    private final Pacing pacing;
    private final Map<Object, Program> compiled = new HashMap<>();
    private @Nullable Problem problem;

    Programs(Backend backend, Pacing pacing) {
        this.backend = backend;
        this.pacing = pacing;
    }

    Program get(Problem now, Object key, Supplier<List<Map<String, Expr>>> stages) {
        use(now);
        Program program = compiled.get(key);
        if (program == null) {
            program = backend.compile(now, stages.get());
            compiled.put(key, program);
        }
        return program;
    }

    /** Discards the programs of any other problem. */
    void use(Problem now) {
        if (!now.equals(problem)) {
            compiled.values().forEach(Program::close);
            compiled.clear();
            pacing.forget();
            problem = now;
        }
    }
}
