package org.viscotide.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.viscotide.internal.report.History.Curve;
import org.viscotide.internal.scenario.InputException;
import org.viscotide.internal.scenario.Member;
import org.viscotide.internal.scenario.SweepGrid;
import org.viscotide.internal.simulation.Checkpoint;
import org.viscotide.internal.simulation.Column;

/** The members of a sweep laid over each other: obliquity, omega/n, a and e of each deformable body. */
final class SweepPlot {

    private static final int MOST_MEMBERS = 400;
    private static final int MOST_BODIES = 4;
    private static final int SLICES = 150;
    private static final BasicStroke THIN = new BasicStroke(0.9f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    /** From dark violet through green to amber, ever lighter, so that the order survives printing in grey. */
    private static final int[] GRADIENT = {0x3B0F70, 0x2C5F9E, 0x1F9E89, 0x7CC142, 0xF0B400};

    private static final List<String> TITLES =
            List.of("obliquity (deg)", "ω / n", "semi-major axis (au)", "eccentricity");
    private static final List<Curve> CURVES = List.of(
            Curve.own(Column.OBLIQUITY),
            Curve.own(Column.SPIN_RATIO),
            Curve.orbital(Column.A),
            Curve.orbital(Column.E));

    private SweepPlot() {}

    static void draw(SweepMembers members, Path folder) throws IOException {
        SweepGrid grid = members.grid();
        int count = Math.min(MOST_MEMBERS, grid.size());
        List<History> histories = new ArrayList<>();
        List<Color> colours = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = SweepMembers.spread(i, count, grid.size());
            for (History history : history(members, index)) {
                histories.add(history);
                colours.add(colour(index / Math.max(1.0, grid.size() - 1)));
            }
        }
        if (histories.isEmpty()) {
            return;
        }
        TimeScale unit =
                TimeScale.of(histories.stream().mapToDouble(History::span).max().orElseThrow());
        List<Member> bodies = histories.get(0).scenario().members();
        int[] spinning = IntStream.range(0, bodies.size())
                .filter(body -> bodies.get(body).spin() != null)
                .limit(MOST_BODIES)
                .toArray();
        List<XYChart> panels = new ArrayList<>();
        for (int body : spinning.length > 0 ? spinning : new int[] {1}) {
            List<XYChart> own = new ArrayList<>();
            for (String title : TITLES) {
                String name = spinning.length > 1 ? bodies.get(body).body().name() + ": " : "";
                own.add(RunPlots.panel(unit, name + title));
            }
            for (int i = 0; i < histories.size(); i++) {
                List<Trace.Points> curves = histories.get(i).read(body, CURVES, unit, SLICES);
                for (int k = 0; k < own.size(); k++) {
                    Trace.Points curve = curves.get(k);
                    if (!curve.isEmpty()) {
                        Plots.line(own.get(k), "member " + i, curve.times, curve.values, colours.get(i), THIN);
                    }
                }
            }
            own.removeIf(panel -> panel.getSeriesMap().isEmpty());
            panels.addAll(own);
        }
        String caption = (histories.size() < grid.size() ? histories.size() + " of " : "") + grid.size()
                + " members, from dark to light as " + grid.keys().get(0) + " goes from "
                + grid.values(0).get(0) + " to " + grid.values(grid.size() - 1).get(0);
        Plots.save(panels, 2, caption, folder, FileNames.SWEEP_PLOT);
    }

    /** Returns a member's history, or none if it has no rows to show. */
    private static List<History> history(SweepMembers members, int index) throws IOException {
        try {
            Checkpoint.OfRun run = members.checkpoint(index);
            Path folder = members.folder(index);
            if (run == null
                    || !(run.state().time() > 0)
                    || !run.tables().stream().allMatch(table -> Files.exists(folder.resolve(table.name())))) {
                return List.of();
            }
            return List.of(new History(
                    folder,
                    members.grid().member(index).resolve(),
                    run.tables(),
                    run.state().time()));
        } catch (InputException damaged) {
            // The summary reports it.
            return List.of();
        }
    }

    private static Color colour(double fraction) {
        double place = fraction * (GRADIENT.length - 1);
        int below = Math.min((int) place, GRADIENT.length - 2);
        float[] from = new Color(GRADIENT[below]).getRGBColorComponents(null);
        float[] to = new Color(GRADIENT[below + 1]).getRGBColorComponents(null);
        float weight = (float) (place - below);
        return new Color(
                from[0] + weight * (to[0] - from[0]),
                from[1] + weight * (to[1] - from[1]),
                from[2] + weight * (to[2] - from[2]));
    }
}
