namespace Preford.Learning;

/// <summary>Scores an order against the feedback of an example. Higher is better.</summary>
internal interface IYardstick
{
    /// <summary>The name for JSON.</summary>
    string Name { get; }

    /// <summary>The name for reports.</summary>
    string Label { get; }

    /// <summary>How many of the pool's items must be put in order.</summary>
    int DepthNeeded(Example example);

    double Of(ReadOnlySpan<int> order, Example example);
}
