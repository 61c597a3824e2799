package org.spinframe.simulate.exact.spectrum;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.spinframe.numeric.internal.LineSum;
import org.spinframe.numeric.internal.RowTransform;
import org.spinframe.sequence.internal.Schedule;
import org.spinframe.simulate.exact.model.BlockStructure;
import org.spinframe.simulate.exact.model.CarriedColumns;
import org.spinframe.simulate.exact.model.Ensemble;
import org.spinframe.simulate.exact.model.Readout;
import org.spinframe.simulate.exact.model.StepDensity;
import org.spinframe.simulate.exact.model.SymmetryBlock;
import org.spinframe.simulate.exact.plan.ProgramCompiler;
import org.spinframe.simulate.exact.plan.PropagationProgram;
import org.spinframe.simulate.exact.run.FlopCounter;
import org.spinframe.simulate.exact.run.LaneLayout;
import org.spinframe.simulate.exact.run.LaneSimulation;
import org.spinframe.simulate.exact.run.ProgramInterpreter;

/** The signals of an {@link Ensemble} under constant rf or none, at many even times, as sums of lines. */
public final class SpectralLanes implements LaneSimulation {
    /** Fewer samples are cheap to propagate to. */
    private static final int FEWEST_POINTS = 24;

    /** So little work is not worth saving, and propagation adds no error of its own. */
    private static final double NO_WORK_FLOPS = 3e5;

    /** The weak lines that are left out may add up to this share of the tolerance. */
    private static final double NEGLECTED = 0.01;

    /** The lines' sizes add up to a few times the largest signal, so their sums are good to about this. */
    private static final double SUM_ERROR = 2 * LineSum.ERROR;

    /** What the propagators of one period may take, for the lanes that run together and for one lane. */
    private static final double PORTION_BYTES = 2e7;

    private static final double LANE_BYTES = 1.5e8;

    /** A batch has about this much work, against which its FFTs are small. */
    private static final double BATCH_FLOPS = 4e8;

    /** What one complex product in a matrix, one cubed row of an eigenproblem, and one line count for. */
    private static final double PRODUCT_FLOPS = 10;

    private static final double EIGEN_FLOPS = 150;
    private static final double LINE_FLOPS = 300;

    private final Ensemble ensemble;
    private final LaneLayout layout;

    private SpectralLanes(Ensemble ensemble, PeriodGrid grid, double cost) {
        this.ensemble = ensemble;
        double lanes = (double) ensemble.variants.size() * ensemble.powder.orientations();
        int batch = (int) Math.ceil(Math.min(lanes / 2, Math.max(ensemble.batchLanes, BATCH_FLOPS / cost)));
        layout = new LaneLayout(
                ensemble.powder,
                ensemble.variants,
                ensemble.rotorPeriod(),
                grid.gammaAngles(),
                new LaneLayout.BatchSize(
                        batch,
                        ensemble.batchBytes() + 2 * Math.max(PORTION_BYTES, laneBytes(ensemble, grid)),
                        ensemble.byColumns));
    }

    /** For an ensemble whose Hamiltonian has the rotor's period, if lines cost less than propagating to each sample. */
    public static Optional<LaneSimulation> of(Ensemble ensemble) {
        if (!isPeriodic(ensemble) || ensemble.structure.readout.pairs.isEmpty() || ensemble.tolerance < 5 * SUM_ERROR) {
            return Optional.empty();
        }
        PeriodGrid grid = PeriodGrid.of(ensemble, COARSEST);
        double cost = linesCost(ensemble, grid);
        double sample = Math.max(
                ensemble.costs.productCost(CarriedColumns.NEEDED),
                ensemble.costs.factorCost(ensemble.schedule.pieceAt(0, grid.periodS()), CarriedColumns.NEEDED));
        // Reading a sample costs about as much as getting there.
        double propagated = 2.0 * grid.gammaAngles() * ensemble.times.length * sample;
        return cost < propagated
                        && propagated * ensemble.variants.size() * ensemble.powder.orientations() > NO_WORK_FLOPS
                        && laneBytes(ensemble, grid) <= LANE_BYTES
                ? Optional.of(new SpectralLanes(
                        ensemble, grid, cost + ensemble.steppingCost(0, grid.periodS(), COARSEST, CarriedColumns.FULL)))
                : Optional.empty();
    }

    private static boolean isPeriodic(Ensemble ensemble) {
        double[] times = ensemble.times;
        double end = times[times.length - 1];
        if (times.length < FEWEST_POINTS
                || end <= ensemble.rotorPeriod()
                || !ensemble.reference.probe().isIdeal()) {
            return false;
        }
        for (int point = 0; point < times.length; point++) {
            if (Math.abs(times[point] - point * PeriodGrid.dwellS(ensemble)) > ensemble.schedule.slack()) {
                return false;
            }
        }
        Schedule.Piece piece = ensemble.schedule.pieceAt(0, end);
        return piece.end() == end && piece.rf().stream().allMatch(rf -> rf.slope() == 0 && rf.phaseRate() == 0);
    }

    /** The propagators, and the harmonics of the start operator and of each detected one. */
    private static double laneBytes(Ensemble ensemble, PeriodGrid grid) {
        double bytes =
                16 * SidebandLines.transitions(ensemble.structure) * (2 + ensemble.structure.readout.constants.length);
        for (SymmetryBlock block : ensemble.structure.blocks) {
            bytes += 16.0 * block.size() * block.size();
        }
        return bytes * grid.instants();
    }

    /** The work of one lane, once it has a period's propagators. */
    private static double linesCost(Ensemble ensemble, PeriodGrid grid) {
        BlockStructure structure = ensemble.structure;
        double operators = structure.readout.constants.length / 2.0;
        double cost = SidebandLines.transitions(structure)
                * operators
                * grid.instants()
                * (LINE_FLOPS + PRODUCT_FLOPS * RowTransform.products(grid.instants()));
        for (SymmetryBlock block : structure.blocks) {
            cost += Math.pow(block.size(), 3) * (EIGEN_FLOPS + PRODUCT_FLOPS * grid.instants());
        }
        for (Readout.Pair pair : structure.readout.pairs) {
            cost += PRODUCT_FLOPS
                    * Math.pow(structure.blocks.get(pair.left()).size(), 2)
                    * structure.blocks.get(pair.right()).size()
                    * (operators * grid.instants() + grid.gammaAngles());
        }
        return cost;
    }

    @Override
    public LaneLayout layout() {
        return layout;
    }

    @Override
    public int values() {
        return ensemble.times.length * ensemble.structure.readout.constants.length;
    }

    @Override
    public double tolerance() {
        return ensemble.tolerance;
    }

    /** Each lane of a check has an FFT of its own, and its many samples steady the estimate. */
    @Override
    public int cheapLanes() {
        return 8;
    }

    @Override
    public int mostLanes() {
        return 24;
    }

    @Override
    public Compiled compile(StepDensity density) {
        PeriodGrid grid = PeriodGrid.of(ensemble, density);
        PropagationProgram program =
                ProgramCompiler.plan(ensemble, density, List.of(new ProgramCompiler.Pass(0, grid.timesS(), 1)), "");
        double linesCost = linesCost(ensemble, grid);
        return new Compiled() {
            @Override
            public double cost() {
                return program.cost() + linesCost;
            }

            @Override
            public double interpolationError() {
                return SUM_ERROR + NEGLECTED * tolerance();
            }

            @Override
            public String describe() {
                return program.describe() + ", lines from one period at " + grid.instants()
                        + (grid.instants() == 1 ? " instant; " : " instants; ") + ensemble.structure.basis.size()
                        + " states, in blocks of up to " + ensemble.structure.largestBlock();
            }

            @Override
            public void run(long[] lanes, double[] weights, double[][] sums, FlopCounter counter) {
                FlopCounter own = counter.fork();
                new Run(grid, program, own, linesCost).of(lanes, weights, sums);
                own.flush();
            }
        };
    }

    /** One batch, in portions whose propagators the memory holds. */
    private final class Run {
        private final PeriodGrid grid;
        private final PropagationProgram program;
        private final FlopCounter counter;
        private final double linesCost;

        Run(PeriodGrid grid, PropagationProgram program, FlopCounter counter, double linesCost) {
            this.grid = grid;
            this.program = program;
            this.counter = counter;
            this.linesCost = linesCost;
        }

        /** The lanes' places, with those that add to one array together, so that each array takes one FFT. */
        private int[] byTarget(double[][] sums) {
            IdentityHashMap<double[], Integer> numbers = new IdentityHashMap<>();
            long[] keys = new long[sums.length];
            for (int place = 0; place < keys.length; place++) {
                numbers.putIfAbsent(sums[place], numbers.size());
                keys[place] = (long) Objects.requireNonNull(numbers.get(sums[place])) << 32 | place;
            }
            Arrays.sort(keys);
            int[] order = new int[keys.length];
            Arrays.setAll(order, index -> (int) keys[index]);
            return order;
        }

        void of(long[] lanes, double[] weights, double[][] sums) {
            int[] order = byTarget(sums);
            int portion = (int) Math.max(
                    1,
                    Math.min(Math.min(lanes.length, ensemble.batchLanes), PORTION_BYTES / laneBytes(ensemble, grid)));
            PeriodPropagators propagators = new PeriodPropagators(ensemble, grid.instants(), portion);
            SidebandLines lines = new SidebandLines(ensemble, grid, NEGLECTED * tolerance());
            double weight = 0;
            for (int first = 0; first < order.length; first += portion) {
                long[] members = new long[Math.min(portion, order.length - first)];
                for (int lane = 0; lane < members.length; lane++) {
                    members[lane] = lanes[order[first + lane]];
                }
                new ProgramInterpreter(
                                ensemble,
                                program.density,
                                layout.coefficients(ensemble, members),
                                counter,
                                (point, signals) -> {})
                        .follow(program, (batch, instant) -> propagators.record(batch, instant, members.length));
                for (int lane = 0; lane < members.length; lane++) {
                    int place = order[first + lane];
                    lines.add(propagators, lane, weights[place]);
                    weight += weights[place];
                    counter.advance(linesCost);
                    if (first + lane + 1 == order.length || sums[order[first + lane + 1]] != sums[place]) {
                        lines.drain(sums[place], weight);
                        weight = 0;
                    }
                }
            }
        }
    }
}
