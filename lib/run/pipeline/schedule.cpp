#include "run/pipeline/schedule.hpp"

#include <algorithm>
#include <numeric>

#include "core/support/error.hpp"

namespace ptolemaic {
namespace {

/// The share of a time limit that is left for verifying.
constexpr double verifying_share = 0.02;
/// fvsp-round needs no share, but in rare cases goes on to an LP. It may spend this part of the limit on
/// that, and on a short limit a little more, since giving up costs the guarantee.
constexpr double fallback_share = 0.25;
constexpr double least_fallback_seconds = 2;

bool is_anytime(const Stage& stage) {
  const Tool* const tool = find_tool(stage.run);
  const bool is_exact_rounding = stage.run == "fvsp-round" && stage.option("method") == "exact";
  return is_exact_rounding || (tool != nullptr && tool->time_use == Tool::TimeUse::anytime);
}

bool has_own_limit(const Stage& stage) { return stage.option("time-limit").has_value(); }

/// 0 for a stage that solves none of the paper's LPs.
double lp_share_of(const Stage& stage) {
  const std::string method = stage.option("method").value_or("auto");
  if (has_own_limit(stage) || (method != "lp" && method != "auto")) return 0;
  const Tool* const tool = find_tool(stage.run);
  return tool != nullptr ? tool->lp_share : 0;
}

/// 0 for a stage that takes no share of the time.
double time_share_of(const Stage& stage) {
  if (has_own_limit(stage)) return 0;
  if (find_tool(stage.run) == nullptr) return stage.time_share.value_or(0);
  return is_anytime(stage) ? stage.time_share.value_or(1) : 0;
}

bool may_fall_back(const Stage& stage) {
  const std::optional<std::string> method = stage.option("method");
  return stage.run == "fvsp-round" && !has_own_limit(stage) &&
         (method == "local-ratio" || method == "belief");
}

std::vector<Stage> completed(const Pipeline& pipeline) {
  std::vector<Stage> stages = pipeline.stages;
  for (const Stage& stage : stages) {
    if (stage.run == "show-artifact")
      refuse("{}:{}: show-artifact passes no artifact on; pipe \"ptolemaic --json\" into it instead",
             pipeline.name, stage.line);
  }
  if (stages.front().run != "read-graph") stages.insert(stages.begin(), {.run = "read-graph"});
  if (stages.back().run != "verify-ptolemaic") stages.push_back({.run = "verify-ptolemaic"});
  for (Stage& stage : stages) {
    if (stage.run == "verify-ptolemaic" && !stage.option("json"))
      stage.options.emplace_back("json", std::nullopt);
  }
  return stages;
}

}  // namespace

std::vector<ScheduledStage> schedule(const Pipeline& pipeline, std::optional<double> time_limit) {
  const std::vector<Stage> stages = completed(pipeline);
  if (!time_limit) time_limit = pipeline.time_limit;
  const double shares =
      std::transform_reduce(stages.begin(), stages.end(), 0.0, std::plus<>(), time_share_of);
  double shares_left = shares;
  std::vector<ScheduledStage> scheduled;
  for (const Stage& stage : stages) {
    scheduled.push_back({.stage = stage, .tool = find_tool(stage.run), .is_anytime = is_anytime(stage)});
    if (!time_limit) continue;
    const double run_seconds = *time_limit * (1 - verifying_share);
    ScheduledStage& last = scheduled.back();
    const auto add_flag = [&](const char* key, double value) {
      last.stage.options.emplace_back(key, fmt::format("{:.6g}", value));
    };
    const double share = time_share_of(stage);
    last.has_share = share > 0 || lp_share_of(stage) > 0;
    if (may_fall_back(stage)) {
      add_flag("time-limit", std::max(least_fallback_seconds, fallback_share * *time_limit));
    } else if (last.has_share && last.tool == nullptr) {
      add_flag("time-limit", run_seconds * share / shares);  // A stage of the user's knows of no clock.
    } else if (last.has_share) {
      add_flag("time-limit", run_seconds);
      add_flag("time-share", share > 0 ? share / std::max(share, shares_left) : lp_share_of(stage));
    }
    shares_left -= share;
  }
  return scheduled;
}

}  // namespace ptolemaic
