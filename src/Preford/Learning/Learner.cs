using Preford.Evaluation;
using Preford.Models;

namespace Preford.Learning;

/// <summary>Learns a model from a batch of queries. The same examples give the same model on any number of cores.</summary>
public static class Learner
{
    /// <summary>Learns the default model: a sum over rankers of weighted scores and ranks, fitted for nDCG.</summary>
    /// <param name="examples">The queries to learn from. A few dozen are enough to start with.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The examples have no ranker or too many, or a ranker changes its kind of scores.
    /// </exception>
    public static Model Additive(IEnumerable<Example> examples, CancellationToken cancellation = default) =>
        new AdditiveLearner().Learn(new([.. examples]), cancellation);

    /// <summary>
    /// Learns as <see cref="Additive"/> does, and adds boosted trees if a validation on the examples shows a gain.
    /// </summary>
    /// <remarks>Trees find interactions between rankers and signals. They need some hundreds of queries to pay.</remarks>
    /// <inheritdoc cref="Additive" path="/*[not(self::summary)]"/>
    public static Model Auto(IEnumerable<Example> examples, CancellationToken cancellation = default) =>
        new AutoLearner(new(new EitherMetric())).Learn(new([.. examples]), cancellation);

    /// <summary>Learns the paper's model with Hedge, one round for each example.</summary>
    /// <remarks>
    /// Hedge tracks the best single ranker, so it seldom gains as much from blending as <see cref="Additive"/>.
    /// </remarks>
    /// <param name="examples">The queries to learn from.</param>
    /// <param name="options">β, priors, and what unlisted items mean.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InvalidInputException">
    /// The examples have no ranker or too many, a ranker changes its kind of scores, or a prior names an unknown one.
    /// </exception>
    public static Model Hedge(
        IEnumerable<Example> examples, HedgeOptions? options = null, CancellationToken cancellation = default) =>
        new HedgeLearner(options ?? new()).Learn(new([.. examples]), cancellation);

    /// <summary>The default metric for an example with judgments, and the agreement for one with pairs.</summary>
    private sealed class EitherMetric : IExampleMetric
    {
        private readonly JudgedMetric _judged = new(Metric.Default);

        public string Name => _judged.Name;

        public string Label => _judged.Label;

        public int DepthNeeded(Example example) => For(example).DepthNeeded(example);

        public double Of(ReadOnlySpan<int> order, Example example) => For(example).Of(order, example);

        private IExampleMetric For(Example example) => example.Feedback.Grades is null ? AgreementMetric.OfPairs : _judged;
    }
}
