// The section `explanation` for people: in words, as a table, and as a picture.
#pragma once

#include "core/evidence/reason.hpp"
#include "pictures/view.hpp"

namespace ptolemaic {

/// A sentence or two, by label. Long lists are cut short.
std::string describe_reason(const Artifact& artifact, const DeletionReason& reason);

/// For the kinds summary, table and csv. With `around`, only that vertex's reason.
std::string reasons_as_text(const Artifact& artifact, const ShowSettings& settings);

/// Each reason by itself: the obstruction, and the vertices that could go instead.
View reasons_view(const Artifact& artifact, const ShowSettings& settings, std::size_t most_items);

}  // namespace ptolemaic
