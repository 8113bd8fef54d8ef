using Preford.Search.FanOut;

namespace Preford.Search.Experiment;

/// <summary>A search for one page: the text of its slots, and the id of that page.</summary>
internal sealed record KnownItemQuery(string Name, string Last, string Place, string Answer)
{
    public SearchQuery ToSearch() => new(Name, new Dictionary<string, string> { ["last"] = Last, ["place"] = Place });
}
