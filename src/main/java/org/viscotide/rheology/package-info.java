/** Love numbers as functions of frequency, and the same response as relaxation modes. */
@NullMarked
package org.viscotide.rheology;

import org.jspecify.annotations.NullMarked;
