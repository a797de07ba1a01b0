/** How a plugin registers itself, and how it declares its options. */
@NullMarked
package org.jpeps.api.plugin;

import org.jspecify.annotations.NullMarked;
