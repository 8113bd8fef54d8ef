using Preford.Learning;
using Preford.Learning.Online;

namespace Preford.Studies;

/// <summary>Sends one learner queries at random, and gives it a simulated user's clicks on what it shows.</summary>
/// <remarks>Each impression has its own random stream, so all learners and users of one seed meet the same queries.</remarks>
/// <param name="learner">The learner, which it changes.</param>
/// <param name="user">Who clicks.</param>
/// <param name="queries">The numbers of the queries to draw from.</param>
/// <param name="seed">The seed of the draws and the clicks.</param>
internal sealed class SimulatedTraffic(OnlineLearner learner, SimulatedUser user, int[] queries, int seed)
{
    public OnlineLearner Learner => learner;

    public int Impressions { get; private set; }

    /// <summary>Plays one impression, and returns its query's number and the items that were shown.</summary>
    public (int Query, int[] Shown) Next(IReadOnlyList<Example> examples)
    {
        var random = new SplitMix(seed, Impressions++);
        int query = queries[random.Next(queries.Length)];
        Example example = examples[query];
        int[] shown = learner.Show(example.Pool, SimulatedUser.Page);
        Span<bool> clicked = stackalloc bool[SimulatedUser.Page];
        user.Click(shown, JudgedMetric.GradesOf(example), ref random, clicked);
        learner.Apply(new(example.Pool, shown, context: null), Reaction.OfClicks(clicked[..shown.Length]));
        return (query, shown);
    }
}
