/** What a plugin module hands to the catalog. */
@NullMarked
package org.jpeps.api.internal.registry;

import org.jspecify.annotations.NullMarked;
