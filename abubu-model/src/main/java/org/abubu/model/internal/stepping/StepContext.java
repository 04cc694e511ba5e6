package org.abubu.model.internal.stepping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.abubu.model.internal.backend.ModelBackend;
import org.abubu.model.internal.backend.ModelBackend.StepProgram;
import org.abubu.model.internal.backend.StepUniforms;
import org.abubu.model.internal.expr.Expr;
import org.abubu.model.internal.pacing.Pacing;
import org.abubu.model.internal.scheme.Problem;
import org.abubu.model.internal.start.ProblemCache;
import org.jspecify.annotations.Nullable;

/** What a stepper works with. It keeps the compiled programs until a parameter or the grid changes. */
public final class StepContext {
    final ProblemCache problems;
    final Pacing pacing;
    final ModelBackend backend;
    final long seed;
    private final Map<Object, StepProgram> compiled = new HashMap<>();
    private final WallShares walls;
    private @Nullable Problem problem;

    public StepContext(ProblemCache problems, Pacing pacing, ModelBackend backend, long seed) {
        this.problems = problems;
        this.seed = seed;
        this.backend = backend;
        this.pacing = pacing;
        walls = new WallShares(problems.spec, backend);
    }

    /** Returns the program with this key, and compiles its stages if there is none yet. */
    public StepProgram program(Problem now, Object key, Supplier<List<Map<String, Expr>>> stages) {
        use(now);
        StepProgram program = compiled.get(key);
        if (program == null) {
            program = PassProgram.compile(backend, now, stages.get());
            problems.moving.motions.compiled();
            program = problems.moving.isAny() ? withMovingValues(program) : program;
            compiled.put(key, program);
        }
        return program;
    }

    private StepProgram withMovingValues(StepProgram program) {
        return new StepProgram() {
            @Override
            public void run(StepUniforms uniforms) {
                uniforms.scales.putAll(problems.moving.uniforms());
                program.run(uniforms);
            }

            @Override
            public void close() {
                program.close();
            }
        };
    }

    /** Returns the rates for steps that end at the edges of the stimuli, with the stimuli if they are on. */
    List<Expr> rates(Problem now, boolean driven) {
        return driven ? now.ratesWith(pacing.driven(), pacing.held()) : now.ratesWith(List.of(), List.of());
    }

    /** Discards the programs of any other problem. */
    void use(Problem now) {
        if (!now.equals(problem)) {
            compiled.values().forEach(StepProgram::close);
            compiled.clear();
            pacing.forget();
            walls.follow(now.grid);
            problem = now;
        }
    }
}
