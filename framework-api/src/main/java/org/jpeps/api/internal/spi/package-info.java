/**
 * What the run loop asks of the built-in plugins beyond the public kinds. It may change in any
 * release.
 */
@NullMarked
package org.jpeps.api.internal.spi;

import org.jspecify.annotations.NullMarked;
