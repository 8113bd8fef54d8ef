using System.Net.Http.Headers;
using System.Text;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Credentials for a cluster. They never appear in a message.</summary>
public sealed class OpenSearchCredentials
{
    private readonly string[] _secrets;

    private OpenSearchCredentials(string scheme, string token, string secret)
    {
        // A header's own check would quote the value.
        if (token.Length == 0 || token.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new InvalidInputException(
                $"The {scheme} credential is empty, or holds a space or a character that a header cannot. Give it as issued.");
        }

        Header = new(scheme, token);
        _secrets = secret.Length > 0 ? [token, secret] : [token];
    }

    internal AuthenticationHeaderValue Header { get; }

    /// <summary>HTTP basic authentication.</summary>
    public static OpenSearchCredentials Basic(string user, string password) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}")), password);

    /// <summary>A JSON Web Token, or another bearer token.</summary>
    public static OpenSearchCredentials Bearer(string token) => new("Bearer", token, token);

    /// <summary>An API key.</summary>
    public static OpenSearchCredentials ApiKey(string key) => new("ApiKey", key, key);

    /// <summary>A server's text, less any secret that it repeats.</summary>
    internal string HideIn(string text) =>
        _secrets.Aggregate(text, (rest, secret) => rest.Replace(secret, "***", StringComparison.Ordinal));
}
