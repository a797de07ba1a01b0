/** From files and overrides to a checked plan. */
@NullMarked
package org.jpeps.launcher.internal.config;

import org.jspecify.annotations.NullMarked;
