package org.spinframe.simulate.exact.stages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spinframe.simulate.exact.model.Ensemble;
import org.spinframe.simulate.exact.model.StepDensity;
import org.spinframe.simulate.exact.plan.ProgramCompiler;
import org.spinframe.simulate.exact.plan.PropagationProgram;

/**
 * How one {@link SequenceFamily}'s propagators are computed: by the engine for single sequences, with one pass for each
 * phase of the rotor at which a stage of the family starts.
 */
final class FamilyProgram {
    final Ensemble ensemble;
    private final List<ProgramCompiler.Pass> passes = new ArrayList<>();

    /** For a family of stages, the node that each point of the program is. */
    final List<Integer> nodes = new ArrayList<>();

    /** For an acquisition's family, what each pass serves; a pass has one point for each sample. */
    final List<ExpressionGraph.Acquired> acquisitions = new ArrayList<>();

    final int samples;

    /** Takes the ensemble of the family's sequence, and the graph's propagator nodes that belong to the family. */
    FamilyProgram(ExpressionGraph graph, int family, Ensemble ensemble, List<Integer> propagators) {
        this.ensemble = ensemble;
        List<Double> acquiredAtS = graph.families.get(family).acquiredAtS;
        samples = acquiredAtS.size();
        Map<Double, Map<Double, Integer>> byLead = new TreeMap<>();
        for (int node : propagators) {
            Expression.Propagator leaf = (Expression.Propagator) graph.nodes.get(node);
            byLead.computeIfAbsent(leaf.leadS(), lead -> new TreeMap<>()).put(leaf.timeS(), node);
        }
        byLead.forEach((lead, byTime) -> {
            passes.add(new ProgramCompiler.Pass(lead, List.copyOf(byTime.keySet()), nodes.size()));
            nodes.addAll(byTime.values());
        });
        for (ExpressionGraph.Acquired acquired : graph.acquisitions.keySet()) {
            if (acquired.family() == family) {
                passes.add(new ProgramCompiler.Pass(acquired.leadS(), acquiredAtS, acquisitions.size() * samples));
                acquisitions.add(acquired);
            }
        }
    }

    /** Whether nothing needs it, as when its stages are all in repeats of no times. */
    boolean isIdle() {
        return passes.isEmpty();
    }

    PropagationProgram compile(StepDensity density) {
        return ProgramCompiler.plan(ensemble, density, passes, "propagators shared between rotor phases");
    }
}
