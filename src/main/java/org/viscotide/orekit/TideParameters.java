package org.viscotide.orekit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.orekit.errors.OrekitException;
import org.orekit.utils.ParameterDriver;
import org.viscotide.rheology.Maxwell;
import org.viscotide.rheology.RelaxationModes;
import org.viscotide.rheology.Rheology;
import org.viscotide.tide.Body;
import org.viscotide.tide.DeformableBody;
import org.viscotide.tide.internal.Deformation;
import org.viscotide.tide.internal.FieldResponse;
import org.viscotide.tide.internal.TideModel;

/**
 * The parameter drivers of a system, and the bodies that their values give.
 *
 * <p>Each degree has "NAME k_l" and "NAME tau_l", and a Maxwell body has "NAME tau_e". With several modes, k_l scales
 * every weight, and tau_l, which starts as the time of the heaviest mode, scales every time.
 */
final class TideParameters {

    /** Where a body's parameters are in the list, by degree; -1 where there is none. */
    private static final class Places {
        final int[] love = new int[Rheology.DEGREE_LIMIT + 1];
        final int[] tau = new int[Rheology.DEGREE_LIMIT + 1];
        int elasticTime = -1;
    }

    private final TideModel nominal;
    private final List<ParameterDriver> drivers = new ArrayList<>();
    private final List<Places> places = new ArrayList<>();
    private final double[] nominalValues;

    TideParameters(TideModel nominal) {
        this.nominal = nominal;
        for (Deformation deformation : nominal.deformations) {
            places.add(addDrivers(deformation.body));
        }
        nominalValues = values();
    }

    private Places addDrivers(DeformableBody body) {
        Rheology rheology = body.rheology();
        RelaxationModes modes = rheology.modes().orElseThrow();
        Places found = new Places();
        double shortest = Double.POSITIVE_INFINITY;
        for (int l = 2; l <= rheology.maxDegree(); l++) {
            double love = rheology.fluidLoveNumber(l);
            double tau = modes.degree(l).modes().stream()
                    .max(Comparator.comparingDouble(RelaxationModes.Mode::weight))
                    .map(RelaxationModes.Mode::relaxationTime)
                    .orElse(0.0);
            found.love[l] = love != 0 || rheology instanceof Maxwell ? add(body.name() + " k_" + l, love, 1) : -1;
            found.tau[l] = tau > 0 ? add(body.name() + " tau_" + l, tau, tau) : -1;
            shortest = Math.min(shortest, tau);
        }
        if (rheology instanceof Maxwell maxwell && shortest > 0) {
            found.elasticTime = add(body.name() + " tau_e", maxwell.elasticTime(), shortest);
        }
        return found;
    }

    /** A driver clips to its bounds in silence, so it has none, and values are checked when they are used. */
    private int add(String name, double value, double size) {
        double scale = Math.scalb(1.0, Math.getExponent(size) - 10);
        drivers.add(new ParameterDriver(name, value, scale, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        return drivers.size() - 1;
    }

    List<ParameterDriver> drivers() {
        return List.copyOf(drivers);
    }

    double[] values() {
        double[] values = new double[drivers.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = drivers.get(k).getValue();
        }
        return values;
    }

    /** Returns the bodies with the given values, which are in the order of the drivers. */
    List<Body> bodies(double[] values) {
        List<Body> bodies = new ArrayList<>(nominal.bodies);
        for (int d = 0; d < places.size(); d++) {
            Deformation deformation = nominal.deformations[d];
            try {
                bodies.set(
                        deformation.index,
                        deformation.body.withRheology(
                                deformation.body.rheology() instanceof Maxwell maxwell
                                        ? maxwell(maxwell.maxDegree(), places.get(d), values)
                                        : scaled(deformation.body.rheology(), places.get(d), values)));
            } catch (IllegalArgumentException e) {
                throw new OrekitException(e, TidalMessages.BAD_PARAMETER, e.getMessage());
            }
        }
        return bodies;
    }

    private static Maxwell maxwell(int maxDegree, Places at, double[] values) {
        double[] love = new double[maxDegree - 1];
        double[] tau = new double[maxDegree - 1];
        for (int l = 2; l <= maxDegree; l++) {
            love[l - 2] = values[at.love[l]];
            tau[l - 2] = at.tau[l] < 0 ? 0 : values[at.tau[l]];
            if (at.tau[l] >= 0 && tau[l - 2] == 0) {
                throw new IllegalArgumentException("tau_" + l + " must stay above zero");
            }
        }
        return new Maxwell(love, tau, at.elasticTime < 0 ? 0 : values[at.elasticTime]);
    }

    private RelaxationModes scaled(Rheology rheology, Places at, double[] values) {
        List<RelaxationModes.Degree> degrees = new ArrayList<>();
        for (int l = 2; l <= rheology.maxDegree(); l++) {
            RelaxationModes.Degree degree = rheology.modes().orElseThrow().degree(l);
            double love = at.love[l] < 0 ? 1 : values[at.love[l]] / nominalValues[at.love[l]];
            double tau = at.tau[l] < 0 ? 1 : values[at.tau[l]] / nominalValues[at.tau[l]];
            degrees.add(new RelaxationModes.Degree(
                    love * degree.elastic(),
                    degree.modes().stream()
                            .map(mode -> new RelaxationModes.Mode(love * mode.weight(), tau * mode.relaxationTime()))
                            .toList()));
        }
        return new RelaxationModes(degrees);
    }

    /** Returns each deformation's constants as functions of values that may carry derivatives. */
    <T extends CalculusFieldElement<T>> List<FieldResponse<T>> responses(T zero, T[] values) {
        List<FieldResponse<T>> responses = new ArrayList<>();
        for (int d = 0; d < places.size(); d++) {
            Deformation deformation = nominal.deformations[d];
            Places at = places.get(d);
            List<T> elastic = new ArrayList<>();
            List<FieldResponse.Mode<T>> modes = new ArrayList<>();
            for (int l = 2; l <= deformation.maxDegree; l++) {
                boolean driven = l <= deformation.body.rheology().maxDegree() && at.love[l] >= 0;
                T love = driven ? values[at.love[l]] : zero;
                T elasticPart = driven ? elasticPart(deformation, l, at, values) : zero;
                elastic.add(love.multiply(elasticPart));
                for (Deformation.Mode mode : deformation.modes) {
                    if (mode.degree() == l && mode.permanent()) {
                        modes.add(new FieldResponse.Mode<>(zero.add(1), zero, zero));
                    } else if (mode.degree() == l) {
                        T rate = values[at.tau[l]].reciprocal().multiply(mode.rate() * nominalValues[at.tau[l]]);
                        T share = at.elasticTime < 0
                                ? zero.add(mode.share())
                                : elasticPart.negate().add(1);
                        modes.add(new FieldResponse.Mode<>(share, love, rate));
                    }
                }
            }
            responses.add(new FieldResponse<>(elastic, modes));
        }
        return responses;
    }

    /** Returns k_inf / k_l^0. */
    private <T extends CalculusFieldElement<T>> T elasticPart(Deformation deformation, int l, Places at, T[] values) {
        if (at.elasticTime >= 0) {
            return values[at.elasticTime].divide(values[at.tau[l]]);
        }
        double love = nominalValues[at.love[l]];
        return values[at.love[l]].newInstance(love == 0 ? (at.tau[l] < 0 ? 1 : 0) : deformation.elastic(l) / love);
    }
}
