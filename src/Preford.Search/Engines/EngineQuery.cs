using Preford.Search.Templates;

namespace Preford.Search.Engines;

/// <summary>A filled template, and the most hits that are wanted for it.</summary>
internal sealed record EngineQuery(IReadOnlyList<Clause> Clauses, int Depth);
