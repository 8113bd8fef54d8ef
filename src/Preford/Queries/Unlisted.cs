namespace Preford.Rankings;

/// <summary>What a ranker is taken to say about an item that it did not list.</summary>
public enum Unlisted
{
    /// <summary>The item is below all that were listed. This suits search results, which are cut off at some depth.</summary>
    Last,

    /// <summary>The ranker has no opinion (the paper's ⊥), and votes ½ on every pair with the item. This suits ballots.</summary>
    Abstain,
}
