package org.viscotide.integration;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.viscotide.Table;

/** The reference histories of the benchmark scenarios, and the accuracy at which a run of one counts. */
public final class Histories {

    public static final Path FOLDER = Path.of("src/test/resources/benchmarks");

    /** The semi-major axis in au, the spin rate in rad/s and the obliquity in degrees at one sample. */
    public record Row(double a, double spin, double obliquity) {}

    private Histories() {}

    /** Returns the history in the output folder of a scenario. */
    public static List<Row> ofRun(String name, Path folder) {
        boolean three = name.equals("sun-earth-moon");
        Table spin = Table.read(folder.resolve(three ? "earth.csv" : "planet.csv"));
        Table orbit = three ? Table.read(folder.resolve("moon.csv")) : spin;
        return IntStream.range(0, spin.size())
                .mapToObj(k -> new Row(
                        orbit.number(k, "a_au"),
                        new Vector3D(spin.number(k, "wx_rad_s"), spin.number(k, "wy_rad_s"), spin.number(k, "wz_rad_s"))
                                .getNorm(),
                        spin.number(k, "obliquity_deg")))
                .toList();
    }

    /**
     * Returns the worst error over what is allowed: 1 % of the largest change in the spin rate and, with two bodies, in a;
     * 0.05 degree of obliquity. A run counts if this is at most 1.
     */
    public static double misfit(String name, List<Row> history) {
        Table reference = Table.read(FOLDER.resolve(name + ".csv"));
        double worst = Math.max(
                error(reference, "spin_rad_s", history, Row::spin) / (0.01 * change(reference, "spin_rad_s")),
                error(reference, "obliquity_deg", history, Row::obliquity) / 0.05);
        return name.equals("sun-earth-moon")
                ? worst
                : Math.max(worst, error(reference, "a_au", history, Row::a) / (0.01 * change(reference, "a_au")));
    }

    private static double error(Table reference, String column, List<Row> history, ToDoubleFunction<Row> value) {
        return IntStream.range(0, reference.size())
                .mapToDouble(k -> Math.abs(value.applyAsDouble(history.get(k)) - reference.number(k, column)))
                .max()
                .orElseThrow();
    }

    private static double change(Table reference, String column) {
        return IntStream.range(0, reference.size())
                .mapToDouble(k -> Math.abs(reference.number(k, column) - reference.number(0, column)))
                .max()
                .orElseThrow();
    }
}
