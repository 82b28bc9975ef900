package org.viscotide.rheology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The response of a self-gravitating body of incompressible shells, solid or fluid, to a tide that is slow beside its
 * free oscillations. Instances are immutable, and may be shared between threads.
 *
 * <pre>{@code
 * LayeredInterior europa = LayeredInterior.of(List.of(
 *         Layer.solid("mantle", 1440e3, 3550, Material.maxwell(60e9, 1e20)),
 *         Layer.fluid("ocean", 1541e3, 1000),
 *         Layer.solid("ice", 1561e3, 920, Material.maxwell(3.3e9, 1e14))), 2);
 * Body body = new DeformableBody("europa", europa.mass(), europa.radius(), europa);
 * }</pre>
 */
public final class LayeredInterior implements Rheology {

    /** The least thickness of a layer, as a part of its radius. Rounding grows as its inverse square. */
    public static final double THINNEST = 1e-5;

    private final List<Layer> layers;
    private final double mass;
    private final double momentOfInertia;
    private final Stack[] stacks;
    private final Octaves[] series;
    private final double[] fluid;

    /** Found when they are first asked for. */
    @SuppressWarnings("NullableOptional")
    private volatile @Nullable Optional<RelaxationModes> modes;

    private LayeredInterior(List<Layer> layers, int maxDegree) {
        this.layers = layers;
        double sum = 0;
        double moment = 0;
        double base = 0;
        for (Layer layer : layers) {
            sum += 4 * Math.PI / 3 * layer.density() * (Math.pow(layer.radius(), 3) - Math.pow(base, 3));
            moment += 8 * Math.PI / 15 * layer.density() * (Math.pow(layer.radius(), 5) - Math.pow(base, 5));
            base = layer.radius();
        }
        mass = Checks.positive("The mass of the layers", sum);
        momentOfInertia = moment / (mass * base * base);
        stacks = new Stack[maxDegree - 1];
        series = new Octaves[stacks.length];
        fluid = new double[stacks.length];
        Arrays.setAll(stacks, i -> new Stack(layers, mass, i + 2));
        Arrays.setAll(series, i -> new Octaves(frequency -> solved(i + 2, frequency)));
        Arrays.setAll(fluid, i -> respond(i + 2, 0).real());
    }

    private LayeredInterior(LayeredInterior like, List<Layer> layers) {
        this.layers = List.copyOf(layers);
        mass = like.mass;
        momentOfInertia = like.momentOfInertia;
        stacks = like.stacks;
        fluid = like.fluid;
        series = new Octaves[stacks.length];
        Arrays.setAll(series, i -> new Octaves(frequency -> solved(i + 2, frequency)));
    }

    /** Returns the body with other materials in its solid layers, which leaves its static Love numbers as they are. */
    LayeredInterior with(List<Layer> softened) {
        return new LayeredInterior(this, softened);
    }

    /**
     * Returns the body of some layers.
     *
     * @param layers from the centre out, each with its own name and none denser than the one below
     * @param maxDegree the highest degree that responds
     */
    public static LayeredInterior of(List<Layer> layers, int maxDegree) {
        if (layers.isEmpty()) {
            throw new IllegalArgumentException("A body needs at least one layer");
        }
        Set<String> names = new HashSet<>();
        Layer below = null;
        for (Layer layer : layers) {
            if (!names.add(layer.name())) {
                throw new IllegalArgumentException("Two layers are named " + layer.name() + ": rename one");
            }
            if (below != null && !(layer.radius() * (1 - THINNEST) > below.radius())) {
                throw new IllegalArgumentException(
                        "The top of " + layer.name() + " must lie above that of " + below.name() + ", by " + THINNEST
                                + " of its radius or more. List the layers from the centre out");
            }
            if (below != null && layer.density() > below.density()) {
                throw new IllegalArgumentException(layer.name() + " is denser than " + below.name()
                        + " below it, and would sink. Give the two their mean density");
            }
            below = layer;
        }
        return new LayeredInterior(List.copyOf(layers), Checks.maxDegree(maxDegree));
    }

    /** Returns the layers, from the centre out. */
    public List<Layer> layers() {
        return layers;
    }

    /** Returns their mass in kg. */
    public double mass() {
        return mass;
    }

    /** Returns the radius of the last in m. */
    public double radius() {
        return layers.get(layers.size() - 1).radius();
    }

    /** Returns the mean moment of inertia over m R^2, xi, which is that of the layers as spheres. */
    public double momentOfInertia() {
        return momentOfInertia;
    }

    @Override
    public int maxDegree() {
        return stacks.length + 1;
    }

    @Override
    public Complex loveNumber(int degree, double frequency) {
        Complex k = series[degree - 2].at(Math.abs(frequency));
        return frequency < 0 ? k.conjugate() : k;
    }

    /** Returns h_l(nu): the rise of the surface, over the height of the tide's potential. A lag is as for k. */
    public Complex radialLoveNumber(int degree, double frequency) {
        Phasor h = respond(degree, frequency).radial();
        return new Complex(h.re(), Math.signum(frequency) * h.im());
    }

    /**
     * Returns each layer's share of the heat of one tide, from the centre out. They add up to one, or are all zero if
     * there is no heat.
     */
    public double[] heatShares(int degree, double frequency) {
        Stack.Response response = respond(degree, frequency);
        double loss = response.loss();
        double[] shares = response.losses();
        Arrays.setAll(shares, i -> loss > 0 ? shares[i] / loss : 0);
        return shares;
    }

    /** Returns the exact modes, which there are unless a layer has Andrade's creep. */
    @Override
    @SuppressWarnings("NullOptional")
    public Optional<RelaxationModes> modes() {
        Optional<RelaxationModes> known = modes;
        if (known == null) {
            known = layers.stream().anyMatch(Layer::creeps) ? Optional.empty() : findModes();
            modes = known;
        }
        return known;
    }

    private Optional<RelaxationModes> findModes() {
        List<RelaxationModes.Degree> degrees = new ArrayList<>();
        for (int l = 2; l <= maxDegree(); l++) {
            Optional<RelaxationModes.Degree> degree = poles(l).exact();
            if (degree.isEmpty()) {
                return Optional.empty();
            }
            degrees.add(degree.get());
        }
        return Optional.of(new RelaxationModes(degrees));
    }

    Poles poles(int degree) {
        return new Poles(stacks[degree - 2], layers);
    }

    /** Returns k with no series. */
    Complex solved(int degree, double frequency) {
        if (frequency == 0) {
            return new Complex(fluid[degree - 2]);
        }
        Stack.Response response = respond(degree, frequency);
        return new Complex(response.real(), -Math.signum(frequency) * response.loss());
    }

    private Stack.Response respond(int degree, double frequency) {
        return stacks[degree - 2].respond(rigidities(layers, new Phasor(0, Math.abs(frequency))));
    }

    static Phasor[] rigidities(List<Layer> layers, Phasor s) {
        Phasor[] rigidities = new Phasor[layers.size()];
        Arrays.setAll(rigidities, i -> layers.get(i).rigidity(s));
        return rigidities;
    }
}
