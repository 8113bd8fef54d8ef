namespace Preford.Learning.Online;

/// <summary>The part of an online learner's state that does not depend on its rule.</summary>
/// <param name="Exploration">The strength of the noise.</param>
/// <param name="Seed">Its seed.</param>
/// <param name="Ranked">The pools ranked so far, which numbers each one's stream of noise.</param>
/// <param name="Learned">The impressions that had usable feedback.</param>
/// <param name="Ignored">The clicks and pairs on items that were not shown.</param>
internal readonly record struct OnlineProgress(double Exploration, int Seed, long Ranked = 0, long Learned = 0, long Ignored = 0);
