using System.Net;
using System.Text.Json.Nodes;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>What a node answered. The body is null unless it is a JSON object, as a proxy's often is not.</summary>
internal sealed record Reply(HttpStatusCode Status, JsonObject? Body);
