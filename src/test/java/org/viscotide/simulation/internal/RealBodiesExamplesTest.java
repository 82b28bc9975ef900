package org.viscotide.simulation.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.viscotide.Units;
import org.viscotide.scenario.internal.ScenarioSource;

/** The examples of rheologies and figures give the results in their headers. */
class RealBodiesExamplesTest {

    /** The heating is (21/2) (-Im k2) (n R)^5 e^2 / G, with k2 from the compliance. */
    @ParameterizedTest
    @CsvSource({"maxwell, 1.41499e11", "andrade, 5.13974e12"})
    void europasHeatingOnBothEngines(String model, double heating) {
        ScenarioSource source = ScenarioSource.read(Path.of("examples/europa-" + model + ".toml"));
        History secular = History.of(source.with("run.samples=2").resolve());
        assertEquals(1, History.tide(secular.first()).heating() / heating, 7e-4);
        History direct = History.of(source.with("run.engine=direct")
                .with("run.duration=355.1 d")
                .with("run.samples=1")
                .resolve());
        assertEquals(1, direct.last().budget().heat() / direct.last().time() / heating, 0.012);
        assertEquals(List.of(), direct.warnings());
    }

    @Test
    void mercuryLibratesInThreeToTwo() {
        double period =
                2 * Math.PI * Math.sqrt(Math.pow(0.387098 * Units.AU, 3) / (Units.G * (Units.SOLAR_MASS + 3.3011e23)));
        History history = History.of(ScenarioSource.read(Path.of("examples/mercury-libration.toml"))
                .with("run.duration=" + 100 * period + " s")
                .with("run.samples=20")
                .resolve());
        assertEquals(17.95, 2 * Math.PI / history.librationFrequency() / Units.YEAR, 0.025);
        double swing = history.samples().stream()
                .mapToDouble(sample -> Math.abs(History.omega(sample).getNorm() * period / (2 * Math.PI) - 1.5))
                .max()
                .orElseThrow();
        assertEquals(0.0024, swing, 5e-5);
    }
}
