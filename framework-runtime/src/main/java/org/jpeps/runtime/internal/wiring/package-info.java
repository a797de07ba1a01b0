/** Finds the plugins, fills their settings, and constructs them by injection. */
@NullMarked
package org.jpeps.runtime.internal.wiring;

import org.jspecify.annotations.NullMarked;
