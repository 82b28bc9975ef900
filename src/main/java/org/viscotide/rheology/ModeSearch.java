package org.viscotide.rheology;

/** Finds few modes for one degree: adds the most useful mode, moves them all, and repeats until they fit. */
final class ModeSearch {

    private static final int MODE_LIMIT = 32;

    private final Samples samples;
    private final Samples check;

    ModeSearch(Samples samples, Samples check) {
        this.samples = samples;
        this.check = check;
    }

    RelaxationModes.Degree find() {
        double tolerance = ModeFit.TOLERANCE;
        while (true) {
            Misfit misfit = new Misfit(samples, tolerance, tolerance);
            double[] point = grow(misfit);
            RelaxationModes.Degree response = misfit.response(point);
            if (check.errorsOf(response).imaginary() <= ModeFit.TOLERANCE || tolerance > 1) {
                return response;
            }
            tolerance *= Math.max(1.5, misfit.worst(point));
        }
    }

    private double[] grow(Misfit misfit) {
        double[] point = misfit.start();
        double[] best = point;
        while (misfit.worst(best) > 0.95 && point.length < 2 * MODE_LIMIT) {
            double[] next = misfit.refined(misfit.withBestMode(point), 1);
            if (misfit.norm(next) > 0.99 * misfit.norm(point)) {
                break;
            }
            point = next;
            best = misfit.worst(point) < 3 ? misfit.refined(point, 4) : point;
        }
        return best;
    }
}
