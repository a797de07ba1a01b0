/** The measurements. */
@NullMarked
package org.jpeps.measure;

import org.jspecify.annotations.NullMarked;
