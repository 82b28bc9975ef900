package org.viscotide.orekit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.analysis.differentiation.Derivative;
import org.hipparchus.util.MathArrays;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.utils.ParameterDriver;
import org.viscotide.integration.internal.InitialState;
import org.viscotide.tide.InitialShape;
import org.viscotide.tide.internal.Deformation;
import org.viscotide.tide.internal.TidalEquations;
import org.viscotide.tide.internal.TideModel;

/**
 * The initial shape and orientation of one body, with their first derivatives.
 *
 * <p>The relaxed shape is a quadrature over a past orbit, written once and for doubles. So it is differentiated by
 * central differences with Richardson's extrapolation (Ridders's method), and joined to the field by the chain rule.
 */
final class FieldStart<T extends CalculusFieldElement<T>> {

    private static final double FIRST_STEP = 0x1p-8;

    /** Steps may have to become narrower than a resonance, which is 1 / (n tau) of the spin rate. */
    private static final int HALVINGS = 34;

    private static final int ORDERS = 4;
    private static final double SETTLED = 1e-11;
    private static final double ACCEPTABLE = 1e-6;

    private final Tides tides;
    private final int d;
    private final Deformation deformation;
    private final FieldSpin<T> spin;
    private final Perturber.Epoch epoch = new Perturber.Epoch();

    /** The orbits, the parameters, the time and the spin. */
    private final List<T> inputs = new ArrayList<>();

    private final double[] values;

    /** The block in equilibrium. The rounding errors of a relaxed shape are of its size, however small that shape. */
    private final double[] equilibrium;

    private final int parametersAt;
    private final int timeAt;

    FieldStart(Tides tides, int d, FieldSpin<T> spin, FieldSpacecraftState<T> state, T[] y, T[] parameters) {
        this.tides = tides;
        this.d = d;
        this.spin = spin;
        deformation = tides.layout().deformations[d];
        epoch.date = state.getDate().toAbsoluteDate();
        epoch.frame = state.getFrame();
        parametersAt = TideModel.orbitOffset(tides.layout().count());
        timeAt = parametersAt + parameters.length;
        inputs.addAll(List.of(y).subList(0, parametersAt));
        List<ParameterDriver> drivers = tides.getParametersDrivers();
        for (int k = 0; k < parameters.length; k++) {
            // z^nu does not depend on tau_e, which would only bound the steps in tau_l.
            inputs.add(
                    drivers.get(k).getName().endsWith(" tau_e")
                            ? y[0].getField().getZero()
                            : parameters[k]);
        }
        inputs.add(state.getDate().durationFrom(epoch.date).getAddendum());
        inputs.addAll(spin.numbers());
        values = inputs.stream().mapToDouble(CalculusFieldElement::getReal).toArray();
        equilibrium = block(values, spin.withShape(InitialShape.EQUILIBRIUM));
    }

    static <T extends CalculusFieldElement<T>> boolean varies(T element) {
        T addendum = element.getAddendum();
        // Adding zero turns -0.0, which equals() tells from zero, into zero.
        return !addendum.add(element.getField().getZero())
                .equals(element.getField().getZero());
    }

    /** Writes the body's block of a state, but for the angular momentum. */
    void fill(T[] y) {
        double[] block = block(values, spin);
        for (int k = Deformation.MODES_ROW; k < block.length; k++) {
            y[deformation.offset + k] = y[0].newInstance(block[k]);
        }
        for (int i = 0; i < values.length; i++) {
            T input = inputs.get(i);
            if (!varies(input)) {
                continue;
            }
            double[] slope = slope(i, block);
            boolean matters = Arrays.stream(slope).anyMatch(s -> s != 0);
            if (matters && !(input instanceof Derivative<?> derivative && derivative.getOrder() == 1)) {
                throw new IllegalArgumentException("The initial shape and orientation of " + deformation.body.name()
                        + " have first derivatives only. For others, start from InitialShape.SPHERE, or hold them fixed"
                        + " with FieldTides.withTideOf");
            }
            for (int k = Deformation.MODES_ROW; k < block.length; k++) {
                y[deformation.offset + k] =
                        y[deformation.offset + k].add(input.getAddendum().multiply(slope[k]));
            }
        }
    }

    private double[] block(double[] x, FieldSpin<T> start) {
        TideModel model = tides.model(Arrays.copyOfRange(x, parametersAt, timeAt), epoch);
        double[] y = new double[model.dimension];
        System.arraycopy(x, 0, y, 0, parametersAt);
        InitialState.fill(model, d, start.with(x, timeAt + 1), x[timeAt], y);
        double[] block = Arrays.copyOfRange(y, deformation.offset, deformation.offset + deformation.size);
        Arrays.fill(block, 0, Deformation.MODES_ROW, 0);
        return block;
    }

    /** Returns the block with one input moved, and with the sign of the quaternion that is nearer to a given one. */
    private double[] moved(int input, double step, double[] near) {
        double[] x = values.clone();
        x[input] += step;
        double[] block = block(x, spin);
        double overlap = 0;
        for (int k = deformation.orientationRow; k < block.length; k++) {
            overlap += block[k] * near[k];
        }
        for (int k = deformation.orientationRow; overlap < 0 && k < block.length; k++) {
            block[k] = -block[k];
        }
        return block;
    }

    private double[] slope(int input, double[] block) {
        if (input >= parametersAt && input < timeAt) {
            String name = tides.getParametersDrivers().get(input - parametersAt).getName();
            // The shape is linear in a Love number, unless that changes a figure's wobble. It may be at its bound of
            // zero.
            if (name.matches("(?s).* k_[0-9]+")
                    && (values[input] == 0 || deformation.body.figure().isEmpty())) {
                double step = values[input] == 0 ? 0x1p-24 : values[input];
                return MathArrays.scale(1 / step, MathArrays.ebeSubtract(moved(input, step, block), block));
            }
        }
        double scale = Math.scalb(1.0, Math.getExponent(scale(input)));
        double[][] coarser = {};
        double[] best = block;
        double least = Double.POSITIVE_INFINITY;
        for (int halving = 0; halving < HALVINGS && least > SETTLED; halving++) {
            double step = Math.scalb(FIRST_STEP * scale, -halving);
            double[][] row = new double[Math.min(ORDERS, halving + 1)][];
            row[0] = MathArrays.scale(
                    0.5 / step, MathArrays.ebeSubtract(moved(input, step, block), moved(input, -step, block)));
            for (int order = 1; order < row.length; order++) {
                double[] change = MathArrays.ebeSubtract(row[order - 1], coarser[order - 1]);
                row[order] = MathArrays.ebeAdd(row[order - 1], MathArrays.scale(1 / (Math.pow(4, order) - 1), change));
                double error = relative(change, row[order], scale);
                if (error < least) {
                    least = error;
                    best = row[order];
                }
            }
            if (least < ACCEPTABLE && least < 1e-16 * scale / step) {
                break;
            }
            coarser = row;
        }
        if (!(least < ACCEPTABLE)) {
            throw new IllegalArgumentException("The initial shape or orientation of " + deformation.body.name()
                    + " has no derivative good to 1e-6 here, as on a parabola, in a very narrow resonance, or with"
                    + " axes placed by a zero spin. Give the"
                    + " orientation, start from InitialShape.EQUILIBRIUM, or use FieldTides.withTideOf");
        }
        return best;
    }

    /** Returns the largest change of a slope, relative to the slope or the size of its own mode or quaternion. */
    private double relative(double[] change, double[] slope, double scale) {
        double largest = 0;
        for (int j = 0; j <= deformation.modes.length; j++) {
            boolean quaternion = j == deformation.modes.length;
            int from = quaternion ? deformation.orientationRow : deformation.modes[j].row();
            int to = quaternion ? deformation.size : from + 2 * deformation.modes[j].degree() + 1;
            double size = Double.MIN_NORMAL;
            double changed = 0;
            for (int k = from; k < to; k++) {
                size = Math.max(size, Math.abs(slope[k]) + Math.abs(equilibrium[k]) / scale);
                changed = Math.max(changed, Math.abs(change[k]));
            }
            largest = Math.max(largest, changed / size);
        }
        return largest;
    }

    /** Returns the change of an input over which the shape would change by its own size, far from any resonance. */
    private double scale(int input) {
        TideModel layout = tides.layout();
        double[] orbit = new double[6];
        double mu = layout.referenceOrbit(deformation.index, values, orbit);
        double distance = TidalEquations.vector(orbit, 1, 0).getNorm();
        double speed = Math.sqrt(mu / distance);
        if (input < parametersAt) {
            return input % 6 < 3 ? distance : speed;
        }
        if (input <= timeAt) {
            return input < timeAt ? values[input] : distance / speed;
        }
        return input <= timeAt + 3 ? Math.max(spin.vector().toVector3D().getNorm(), speed / distance) : 1;
    }
}
