/** The language of formulas in position, time and named parameters. */
@NullMarked
package org.jpeps.api.internal.formula;

import org.jspecify.annotations.NullMarked;
