/** Detectors of what tides bring about. Their check intervals follow the orbits. */
@NullMarked
package org.viscotide.orekit.events;

import org.jspecify.annotations.NullMarked;
