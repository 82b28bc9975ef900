package org.viscotide.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.viscotide.internal.campaign.Cases.number;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.viscotide.internal.campaign.Cases;

/** The commands {@code rates}, {@code love} and {@code map} on a scenario that has a sweep. */
class SweptReportsTest {

    @TempDir
    Path temp;

    private Path file;

    @BeforeEach
    void writeScenario() throws IOException {
        file = Files.writeString(temp.resolve("grid.toml"), """
                [run]
                duration = "1 yr"
                [[body]]
                name = "star"
                mass = "1 Msun"
                [[body]]
                name = "p"
                mass = "1 Mjup"
                radius = "1 Rjup"
                moment_of_inertia = 0.25
                orbit = {a = "0.05 au", e = 0.01}
                spin = {ratio = 1}
                rheology = {model = "maxwell", love = 0.5, tau = "2 s"}
                [sweep]
                "p.rheology.tau" = ["1 s", "-1 s", "3 s"]
                """);
    }

    @Test
    void ratesGivesEachMemberAndSaysWhichWasRefused() throws IOException {
        Cli rates = Cli.run("rates", file, "--csv");
        assertEquals(1, rates.status());
        assertTrue(rates.err().contains("1 of 3 members were refused"), rates.err());
        List<NamedCsvRecord> rows = Cases.rows(Files.writeString(temp.resolve("rates.csv"), rates.out()));
        assertEquals(
                List.of("1 s", "-1 s", "3 s"),
                rows.stream().map(row -> row.getField("p.rheology.tau")).toList());
        // At a small n tau the tide is proportional to tau.
        assertEquals(3, number(rows.get(2), "heating") / number(rows.get(0), "heating"), 1e-7);
        assertTrue(rows.get(1).getField("message").contains("tau"));
        String text = Cli.run("rates", file).out();
        assertTrue(text.startsWith("Member 1: p.rheology.tau = 1 s") && text.contains("-1 s. It was refused"), text);
    }

    @Test
    void loveGivesEachMember() throws IOException {
        Cli.run("love", file, "--period", 2 * Math.PI + " s", "--no-plot", "--out", temp.resolve("out"));
        List<NamedCsvRecord> rows = Cases.rows(temp.resolve("out/love.csv"));
        assertEquals(-0.5 / 2, number(rows.get(0), "im_k"), 1e-15);
        assertEquals(-0.5 * 3 / 10, number(rows.get(2), "im_k"), 1e-15);
    }

    @Test
    void aMapSaysThatItIsOfTheBaseCase() {
        Cli map = Cli.run("map", file, "--max-ratio", "0.4", "--no-plot", "--out", temp.resolve("out"));
        assertTrue(map.status() == 0 && map.err().contains("base case alone"), map.err());
    }
}
