/** Corner transfer matrices and boundary MPS, with the little that the two have in common. */
@NullMarked
package org.jpeps.environment;

import org.jspecify.annotations.NullMarked;
