package org.viscotide.secular.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.viscotide.harmonics.Hansen;

/**
 * Hansen tables along an evolving orbit, by Chebyshev interpolation on fixed panels in atanh(e). A table depends only
 * on e, never on what was asked before, so the cache need not be saved with a run.
 */
public final class HansenPanels {

    private static final double WIDTH = 0.125;
    private static final int NODES = 10;
    private static final double TRUNCATION = 1e-7;

    /** Coefficients kept in all panels together: 128 MB. Longer series are transformed afresh. */
    private static final long CAPACITY = 1 << 24;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Panel(int index, HansenTable[] nodes) {}

    private final int maxDegree;
    private final double[] positions = new double[NODES];
    private final double[] barycentric = new double[NODES];
    private final Deque<Panel> panels = new ArrayDeque<>();
    private @Nullable HansenTable last;

    public HansenPanels(int maxDegree) {
        this.maxDegree = maxDegree;
        for (int i = 0; i < NODES; i++) {
            double angle = Math.PI * (i + 0.5) / NODES;
            positions[i] = (1 + Math.cos(angle)) / 2;
            barycentric[i] = i % 2 == 0 ? Math.sin(angle) : -Math.sin(angle);
        }
    }

    /** Returns the table at e, or at the highest eccentricity supported if e is above it. */
    public HansenTable at(double eccentricity) {
        double e = eccentricity < Hansen.ECCENTRICITY_LIMIT ? eccentricity : Hansen.ECCENTRICITY_LIMIT;
        if (last == null || last.eccentricity() != e) {
            last = interpolate(e);
        }
        return last;
    }

    private HansenTable interpolate(double e) {
        double position = FastMath.atanh(e) / WIDTH;
        int index = (int) position;
        HansenTable[] nodes = panel(index).nodes();
        if (nodes.length == 0) {
            return HansenTable.of(maxDegree, e, TRUNCATION);
        }
        double[] weights = new double[NODES];
        double total = 0;
        for (int i = 0; i < NODES; i++) {
            double gap = position - index - positions[i];
            weights[i] = barycentric[i] / (gap == 0 ? 1e-30 : gap);
            total += weights[i];
        }
        for (int i = 0; i < NODES; i++) {
            weights[i] /= total;
        }
        return HansenTable.blend(e, nodes, weights);
    }

    private Panel panel(int index) {
        for (Panel panel : panels) {
            if (panel.index() == index) {
                return panel;
            }
        }
        panels.removeIf(panel -> Math.abs(panel.index() - index) > 1);
        HansenTable top = HansenTable.of(maxDegree, eccentricity(index, 0), TRUNCATION);
        HansenTable[] nodes = new HansenTable[2 * NODES * top.size() > CAPACITY ? 0 : NODES];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = i == 0 ? top : top.withSameTerms(eccentricity(index, i));
        }
        Panel panel = new Panel(index, nodes);
        panels.addFirst(panel);
        return panel;
    }

    private double eccentricity(int index, int node) {
        return Math.tanh(WIDTH * (index + positions[node]));
    }
}
