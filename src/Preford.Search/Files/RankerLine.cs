using Preford.Search.Templates;

namespace Preford.Search.Files;

/// <summary>One ranker of a rankers file.</summary>
/// <param name="Name">Its name, which is also safe as the name of its run's file.</param>
/// <param name="Engine">The folder or address of its index, or null for the index that the command was given.</param>
/// <param name="Depth">The most hits to ask for.</param>
/// <param name="Template">How it rewrites the query.</param>
internal sealed record RankerLine(string Name, string? Engine, int Depth, QueryTemplate Template);
