package org.abubu.model.internal.loops;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.abubu.model.internal.loops.LoopCode.Instruction;
import org.abubu.model.internal.loops.LoopCode.Kind;

/**
 * Stands in for a loop that HotSpot has not compiled yet, by running each instruction as a loop of its own. There are
 * only a dozen such loops, so they are fast within moments, whereas a large model's own loops take many seconds.
 */
final class SplitLoop implements BlockStep {
    /** The first block that no other step uses, plus the number that this one does. */
    final int blocks;

    private final BlockStep[] steps;

    /**
     * @param firstFree the first block that may hold the values between instructions
     * @param used is told of each loop that the steps run
     */
    SplitLoop(LoopCode code, int firstFree, Consumer<SharedLoop> used) {
        List<Instruction> all = code.instructions;
        int[] lastRead = new int[all.size()];
        int[] block = new int[all.size()];
        for (int i = 0; i < all.size(); i++) {
            for (int arg : all.get(i).args) {
                lastRead[arg] = i;
            }
        }
        List<BlockStep> list = new ArrayList<>();
        Deque<Integer> free = new ArrayDeque<>();
        int end = firstFree;
        for (int i = 0; i < all.size(); i++) {
            Instruction each = all.get(i);
            if (each.kind == Kind.READ_BLOCK) {
                block[i] = code.bindings.get(each.binding);
                continue;
            }
            block[i] = free.isEmpty() ? end++ : free.pop();
            list.add(step(code, each, block, block[i], used));
            for (int arg : each.args) {
                if (lastRead[arg] == i && block[arg] >= firstFree && !free.contains(block[arg])) {
                    free.push(block[arg]);
                }
            }
            if (lastRead[i] == 0) {
                free.push(block[i]);
            }
        }
        blocks = end;
        steps = list.toArray(BlockStep[]::new);
    }

    private static BlockStep step(LoopCode code, Instruction each, int[] block, int result, Consumer<SharedLoop> used) {
        int bound = code.bindings.get(each.binding);
        int value = each.args.length == 0 ? result : block[each.args[0]];
        int shift = (int) each.detail;
        double literal = Double.longBitsToDouble(each.detail);
        return switch (each.kind) {
            case LITERAL -> (cells, scratch, constants, at, count) -> Reals.fill(scratch[result], count, literal);
            case CONSTANT ->
                (cells, scratch, constants, at, count) -> Reals.fill(scratch[result], count, constants[bound]);
            case READ_CELL ->
                (cells, scratch, constants, at, count) ->
                        System.arraycopy(cells[bound], at + shift, scratch[result], 0, count);
            case WRITE_CELL ->
                (cells, scratch, constants, at, count) -> System.arraycopy(scratch[value], 0, cells[bound], at, count);
            case WRITE_BLOCK ->
                (cells, scratch, constants, at, count) -> System.arraycopy(scratch[value], 0, scratch[bound], 0, count);
            default -> arithmetic(code.reals, each, block, result, used);
        };
    }

    private static BlockStep arithmetic(
            Reals reals, Instruction each, int[] block, int result, Consumer<SharedLoop> used) {
        LoopCode single = new LoopCode(reals);
        int[] args = new int[each.args.length];
        int[] bindings = new int[args.length + 1];
        for (int k = 0; k < args.length; k++) {
            args[k] = single.readBlock(k);
            bindings[k] = block[each.args[k]];
        }
        single.writeBlock(args.length, single.emit(each.kind, 0, each.detail, args));
        bindings[args.length] = result;
        SharedLoop loop = SharedLoop.of(single);
        used.accept(loop);
        return loop.bound(bindings);
    }

    @Override
    public void run(Object[] cells, Object[] scratch, double[] constants, int at, int count) {
        for (BlockStep step : steps) {
            step.run(cells, scratch, constants, at, count);
        }
    }
}
