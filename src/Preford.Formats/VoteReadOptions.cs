namespace Preford.Formats;

/// <summary>What the user says about a file of votes. Whatever is null is told from the content.</summary>
internal sealed record VoteReadOptions(VoteFormat? Format = null, CellMeaning? Cells = null);
