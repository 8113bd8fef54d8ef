namespace Inbox;

/// <summary>An unread message.</summary>
/// <param name="Id">Its message id.</param>
/// <param name="Sender">Who sent it.</param>
/// <param name="Subject">What it is about.</param>
/// <param name="Sent">When it was sent.</param>
/// <param name="Words">How long it is.</param>
/// <param name="IsDirect">Whether it went to the reader alone.</param>
internal sealed record Message(string Id, string Sender, string Subject, DateTimeOffset Sent, int Words, bool IsDirect);
