namespace Preford.Experiments.Findings;

/// <summary>How one query template did by itself.</summary>
internal sealed record TemplateRanks(string Name, string Text, AnswerRanks Ranks);
