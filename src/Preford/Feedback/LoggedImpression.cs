namespace Preford.Feedback;

/// <summary>What a log says was shown for a query, and clicked.</summary>
/// <param name="Query">The query's id.</param>
/// <param name="Items">The id of the item at each place, or null where the log has none.</param>
/// <param name="Clicked">Whether each place was clicked.</param>
/// <param name="Text">What the user typed, if the log has it. Runs may know the query by this instead.</param>
internal sealed record LoggedImpression(string Query, string?[] Items, bool[] Clicked, string? Text = null);
