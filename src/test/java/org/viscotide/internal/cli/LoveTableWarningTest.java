package org.viscotide.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoveTableWarningTest {

    @ParameterizedTest
    @ValueSource(strings = {"rates", "secular", "direct"})
    void extrapolationIsNeverSilent(String how, @TempDir Path folder) {
        for (String shortest : List.of("1 min", "50 d")) {
            List<Object> words =
                    new ArrayList<>(List.of(how.equals("rates") ? how : "run", "examples/red-trajectory.toml"));
            words.addAll(List.of(
                    "--set",
                    "planet.rheology={model = table, table = [[" + shortest + ", 0.3, -0.001], [9 yr, 0.3, -0.001]]}"));
            if (!how.equals("rates")) {
                words.addAll(
                        List.of("--set", "run.engine=" + how, "--set", "run.duration=1 yr", "--set", "run.samples=1"));
                words.addAll(List.of("--no-plot", "--out", folder.resolve(shortest)));
            }
            Cli result = Cli.run(words.toArray());
            assertEquals(0, result.status(), result.err());
            assertEquals(shortest.equals("50 d"), result.err().contains("beyond its table"), result.err());
        }
    }
}
