package org.abubu.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.abubu.Grid;
import org.abubu.testing.ComputeGpuTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The models' tests once more, in the JVM where a run on the GPU takes the compute target. */
class ComputeAccuracyTest extends ComputeGpuTest {
    @Test
    void aRunOnTheGpuTakesComputeShadersHere() {
        List<String> lines = new ArrayList<>();
        Runs.start(gpu, Runs.model("u'=laplacian(u)", Grid.of(8)).report(lines::add));

        assertThat(lines).singleElement().asString().endsWith("compute shaders");
    }

    @Nested
    @Tag("slow")
    class OfLayouts extends LayoutsTest {}

    @Nested
    @Tag("slow")
    class OfDomain extends DomainTest {}

    @Nested
    @Tag("slow")
    class OfOperatorOrder extends OperatorOrderTest {}

    @Nested
    @Tag("slow")
    class OfTables extends TableTest {}

    @Nested
    class OfMethods extends MethodsTest {}

    @Nested
    @Tag("slow")
    class OfVaryingDiffusion extends VaryingDiffusionTest {}

    @Nested
    class OfMarkovChain extends MarkovChainTest {}

    @Nested
    class OfStimulus extends StimulusTest {}

    @Nested
    class OfSpiralTips extends SpiralTipsTest {}

    @Nested
    class OfPseudoEcg extends PseudoEcgTest {}

    @Nested
    @Tag("slow")
    class OfActivationMaps extends ActivationMapsTest {}

    @Nested
    @Tag("slow")
    class OfCheckedSteps extends CheckedStepsTest {}

    @Nested
    @Tag("slow")
    class OfModel extends ModelTest {}

    @Nested
    @Tag("slow")
    class OfRemovableSingularities extends RemovableSingularitiesTest {}

    @Nested
    @Tag("slow")
    class OfEnsembleSweep extends EnsembleSweepTest {}

    @Nested
    @Tag("slow")
    class OfApd90 extends Apd90Test {}
}
