package org.spinframe.simulate.exact;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a program for one batch of lanes. */
final class Executor {
    /** Takes the signals of all lanes at a point, as {@code signals[2 · detect + part][lane]}. */
    @FunctionalInterface
    interface Observer {
        void observe(int point, double[][] signals);
    }

    private final Map<Stored, Tiles> held = new HashMap<>();

    private final Map<Stored, Integer> served = new HashMap<>();
    private final Deque<Tiles> spareFull = new ArrayDeque<>();
    private final Deque<Tiles> spareNeeded = new ArrayDeque<>();
    private final Job job;
    private final Resolution resolution;
    private final Kernel kernel;
    private final int lanes;
    private final Meter meter;
    private final Observer observer;

    Executor(Job job, Resolution resolution, Coefficients coefficients, Meter meter, Observer observer) {
        this.job = job;
        this.resolution = resolution;
        this.meter = meter;
        this.observer = observer;
        lanes = coefficients.lanes;
        kernel = job.byColumns
                ? new ColumnKernel(job.structure, coefficients)
                : new LaneKernel(job.structure, coefficients);
    }

    void run(Program program) {
        for (List<Op> run : program.runs) {
            recycle(new Propagation(Width.NEEDED).of(run));
        }
    }

    /** The propagator at the end of a program of one run. */
    Tiles propagator(Program program) {
        return new Propagation(Width.NEEDED).of(program.runs.get(0));
    }

    /** Runs a program of one run with all columns, shows the propagator at each point, and returns the last. */
    Tiles follow(Program program, ObjIntConsumer<Tiles> watcher) {
        Propagation propagation = new Propagation(Width.FULL);
        for (Op op : program.runs.get(0)) {
            if (op instanceof Op.Observe observe) {
                watcher.accept(propagation.of(List.of()), observe.point());
            } else {
                propagation.perform(List.of(op));
            }
        }
        return propagation.of(List.of());
    }

    private Tiles take(Width width) {
        Tiles spare = (width == Width.FULL ? spareFull : spareNeeded).poll();
        return spare != null ? spare : kernel.allocate(width);
    }

    private void recycle(Tiles tiles) {
        (tiles.width == Width.FULL ? spareFull : spareNeeded).push(tiles);
    }

    private Tiles fetch(Stored matrix) {
        Tiles tiles = held.get(matrix);
        if (tiles == null) {
            tiles = matrix instanceof Stored.Blend blend
                    ? blend(blend)
                    : new Propagation(Width.FULL).of(((Stored.Product) matrix).ops);
            held.put(matrix, tiles);
        }
        return tiles;
    }

    private Tiles blend(Stored.Blend blend) {
        Tiles[] nodes = new Tiles[blend.nodes.size()];
        Arrays.setAll(nodes, node -> fetch(blend.nodes.get(node)));
        Tiles tiles = take(Width.FULL);
        tiles.combine(blend.weights, nodes);
        blend.nodes.forEach(this::release);
        meter.advance(lanes * nodes.length * job.pace.blendCost());
        return tiles;
    }

    private void release(Stored matrix) {
        if (served.merge(matrix, 1, Integer::sum) == matrix.uses) {
            served.remove(matrix);
            recycle(Objects.requireNonNull(held.remove(matrix)));
        }
    }

    /** One propagator on its way from the identity through a list of instructions. */
    private final class Propagation {
        private final Width width;
        private final Stepper stepper;
        private @Nullable Tiles state;
        private double stageCost;

        Propagation(Width width) {
            this.width = width;
            stepper = new Stepper(job, resolution, this::apply);
        }

        Tiles of(List<Op> ops) {
            perform(ops);
            stepper.flush();
            return state();
        }

        /** The identity takes no memory until something acts on it, so a long chain of products holds little. */
        private Tiles state() {
            if (state == null) {
                state = take(width);
                kernel.setIdentity(state);
                state.banded = true;
            }
            return state;
        }

        private void apply(Stage stage) {
            kernel.apply(stage, state());
            meter.advance(lanes * stageCost);
        }

        private void perform(List<Op> ops) {
            for (Op op : ops) {
                if (op instanceof Op.Slot slot) {
                    perform(slot.ops);
                } else if (op instanceof Op.Evolve evolve) {
                    evolve(evolve);
                } else if (op instanceof Op.Walk walk) {
                    job.schedule.forEachPiece(
                            walk.from(), walk.to(), piece -> evolve(new Op.Evolve(piece, walk.lead())));
                } else if (op instanceof Op.Turn turn) {
                    for (int channel = 0; channel < turn.angles().size(); channel++) {
                        stepper.turn(channel, turn.angles().get(channel));
                    }
                } else if (op instanceof Op.Apply apply) {
                    multiply(apply.matrix(), false);
                } else if (op instanceof Op.Undo undo) {
                    multiply(undo.matrix(), true);
                } else {
                    observe(((Op.Observe) op).point());
                }
            }
        }

        private void evolve(Op.Evolve op) {
            stageCost = job.pace.stageCost(op.piece(), width);
            stepper.evolve(op.piece(), op.lead(), op.pacer());
        }

        private void multiply(Stored matrix, boolean inverse) {
            Tiles factor = fetch(matrix);
            stepper.flush();
            Tiles product = take(width);
            if (state == null && !inverse) {
                kernel.copy(factor, product);
                product.banded = factor.banded;
            } else {
                Tiles before = state();
                if (inverse) {
                    kernel.multiplyAdjoint(factor, before, product);
                } else {
                    kernel.multiply(factor, before, product);
                }
                product.banded = factor.banded && before.banded;
                recycle(before);
            }
            state = product;
            release(matrix);
            meter.advance(lanes * job.pace.productCost(width));
        }

        private void observe(int point) {
            stepper.flush();
            double[] constants = job.structure.readout.constants;
            double[][] signals = new double[constants.length][lanes];
            for (int value = 0; value < constants.length; value++) {
                Arrays.fill(signals[value], constants[value]);
            }
            // At the start the state is still unmade; leave it so, and the first product is a copy.
            boolean unmade = state == null;
            Tiles seen = state();
            kernel.read(seen, signals);
            if (unmade) {
                recycle(seen);
                state = null;
            }
            observer.observe(point, signals);
        }
    }
}
