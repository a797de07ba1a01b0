/** Arrays that store only the entries which conserve a charge. */
@NullMarked
package org.jpeps.api.internal.blocks;

import org.jspecify.annotations.NullMarked;
