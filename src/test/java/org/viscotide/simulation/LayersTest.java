package org.viscotide.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.simulation.Runs.last;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.viscotide.Table;
import org.viscotide.Units;
import org.viscotide.internal.cli.Cli;

/** The heat of each layer, in {@code love}, in {@code rates} and in runs. */
class LayersTest {

    private static final String REFERENCE = "src/test/resources/reference/layers/";

    @TempDir
    private Path folder;

    private static double[] shares(Table reference, int row) {
        return Arrays.stream(reference.text(row, "heat_shares").split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"enceladus", "europa", "io"})
    void loveMatchesTheReference(String name) {
        Table reference = Table.read(Path.of(REFERENCE + name + ".csv"));
        List<Object> words = new ArrayList<>(List.of("love", REFERENCE + name + ".toml", "--no-plot", "--out", folder));
        for (int row = 0; row < reference.size() / 2; row++) {
            words.addAll(List.of("--period", reference.text(row, "period_s") + " s"));
        }
        assertEquals("", Cli.run(words.toArray()).err());
        Table love = Table.read(folder.resolve("love.csv"));
        for (int row = 0; row < reference.size(); row++) {
            int at = row;
            assertEquals(1, love.number(row, "re_k") / reference.number(row, "re_k"), 1e-12);
            assertEquals(1, love.number(row, "im_k") / reference.number(row, "im_k"), 1e-12);
            double[] shares = love.header().stream()
                    .filter(header -> header.startsWith("heat_share_"))
                    .mapToDouble(header -> love.number(at, header))
                    .toArray();
            assertArrayEquals(shares(reference, row), shares, 0.51e-4);
        }
    }

    /** A synchronous moon on a nearly round orbit feels one frequency, and makes (21/2) |Im k2| (n R)^5 e^2 / G. */
    @Test
    void ratesAndBothEnginesShareEuropasHeatAsTheReferenceDoes() throws IOException {
        Table reference = Table.read(Path.of(REFERENCE + "europa.csv"));
        double period = reference.number(1, "period_s");
        double total =
                -10.5 * reference.number(1, "im_k") * Math.pow(2 * Math.PI / period * 1560.8e3, 5) * 1e-4 / Units.G;
        List<String> orbit = List.of(
                "europa.orbit.period=" + period + " s",
                "europa.orbit.e=0.01",
                "europa.orbit.elements=mean",
                "europa.rheology.max_degree=2",
                "run.samples=1",
                "run.duration=" + 20 * period + " s");
        List<Object> words = new ArrayList<>(List.of("rates", REFERENCE + "europa.toml", "--csv"));
        orbit.forEach(setting -> words.addAll(List.of("--set", setting)));
        Table rates = Table.read(Files.writeString(
                folder.resolve("rates.csv"), Cli.run(words.toArray()).out()));
        var scenario = Runs.scenario("reference/layers/europa", orbit.toArray(String[]::new));
        Result secular = new Simulation().run(scenario.with("run.engine", "secular"));
        Result direct = new Simulation().run(scenario);
        for (int layer : new int[] {1, 3}) {
            String column = layer == 1 ? "heating_mantle_W" : "heating_ice_W";
            double share = shares(reference, 1)[layer];
            assertEquals(share, rates.last(column) / total, 1.4e-3 * share);
            assertEquals(share, last(secular, "europa", column) / total, 1.4e-3 * share);
            assertEquals(share, last(direct, "europa", column) / total, 0.01 * share + 0.003);
        }
    }

    /** A fast, tilted spin on an eccentric orbit spreads the tide over frequencies at which the two layers share unlike. */
    @ParameterizedTest
    @ValueSource(strings = {"collocation", "dormand-prince"})
    void theEnginesAgreeOnEachLayerOverAWideSpectrum(String integrator) {
        var scenario = Runs.scenario(
                "reference/layers/io",
                "io.rheology.layers.mantle.viscosity=2e17 Pa s",
                "io.orbit.period=10 d",
                "io.orbit.e=0.4",
                "io.orbit.elements=mean",
                "io.spin.ratio=2.3",
                "io.spin.obliquity=25 deg",
                "io.rheology.max_degree=2",
                "run.samples=1",
                "run.duration=100 d");
        Result secular = new Simulation().run(scenario.with("run.engine", "secular"));
        Result direct =
                new Simulation().run(scenario.with("run.integrator", integrator).with("run.tolerance", 1e-9));
        double sum = 0;
        for (String column : List.of("heating_mantle_W", "heating_asthenosphere_W")) {
            assertTrue(last(secular, "io", column) > 0.2 * last(secular, "io", "heating_W"));
            assertEquals(1, last(direct, "io", column) / last(secular, "io", column), 0.02);
            sum += last(direct, "io", column);
        }
        assertEquals(1, sum / last(direct, "io", "mean_heating_W"), 1e-14);
    }

    @Test
    void aFolderKeepsTheLayersColumnsWhateverTheirNames() throws IOException {
        var scenario = Runs.scenario(
                "reference/layers/io",
                "io.rheology.layers.mantle.name=manteau épais",
                "run.samples=4",
                "run.duration=20 d");
        Path file = Files.writeString(folder.resolve("io.toml"), scenario.toToml());
        Cli run = Cli.run("run", file, "--no-plot", "--out", folder.resolve("out"));
        assertEquals(0, run.status(), run.err());
        assertArrayEquals(
                new Simulation().run(scenario).table("io").column("heating_manteau_épais_W"),
                Result.load(folder.resolve("out")).table("io").column("heating_manteau_épais_W"));
    }
}
