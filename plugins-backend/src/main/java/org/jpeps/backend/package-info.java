/** The native backend, on OpenBLAS. */
@NullMarked
package org.jpeps.backend;

import org.jspecify.annotations.NullMarked;
