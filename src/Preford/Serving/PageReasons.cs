namespace Preford.Serving;

/// <summary>Why each hit of a page is where it is.</summary>
/// <param name="Parts">For each of the impression's columns, its part of each hit's own score.</param>
/// <param name="Own">Each hit's place in the order of the model that picked it.</param>
internal sealed record PageReasons(double[][] Parts, OwnPlace[] Own)
{
    /// <summary>The same for each signal that has a part in some hit.</summary>
    public (string Name, double[] Parts)[] OfSignals { get; init; } = [];

    /// <summary>If the query had rules: the one that holds each hit, or null.</summary>
    public string?[]? Rules { get; init; }

    /// <summary>These reasons, with another model's at the places that it picked.</summary>
    public PageReasons With(PageReasons other, Func<int, bool> isOthers)
    {
        var (mine, theirs, none) = (OfSignals.ToDictionary(), other.OfSignals.ToDictionary(), new double[Own.Length]);
        return this with
        {
            Parts = [.. Parts.Zip(other.Parts, Mix)],
            Own = Mix(Own, other.Own),
            OfSignals =
            [
                .. mine.Keys.Union(theirs.Keys)
                    .Select(name => (name, Mix(mine.GetValueOrDefault(name, none), theirs.GetValueOrDefault(name, none)))),
            ],
        };

        T[] Mix<T>(T[] own, T[] others) => [.. own.Select((value, place) => isOthers(place) ? others[place] : value)];
    }
}
