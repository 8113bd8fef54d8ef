using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.OpenApi;
using Preford.Service.Contracts;
using Preford.Service.Guards;

namespace Preford.Service.Routes;

/// <summary>The OpenAPI document, and helpers with which routes describe themselves in it.</summary>
internal static class OpenApiSetup
{
    private const string Scheme = "key";

    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    /// <summary>Declares the body that a route reads with <see cref="RequestBody"/>.</summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route) => route
        .WithMetadata(new AcceptsMetadata(["application/json"], typeof(T)))
        .ProducesProblem(StatusCodes.Status408RequestTimeout)
        .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
        .ProducesProblem(StatusCodes.Status415UnsupportedMediaType);

    /// <summary>The group of all routes under /v1, with the problems that they share.</summary>
    public static RouteGroupBuilder MapV1(this WebApplication app) => app.MapGroup("/v1")
        .ProducesProblem(StatusCodes.Status400BadRequest)
        .ProducesProblem(StatusCodes.Status401Unauthorized)
        .ProducesProblem(StatusCodes.Status403Forbidden)
        .ProducesProblem(StatusCodes.Status404NotFound)
        .ProducesProblem(StatusCodes.Status409Conflict)
        .ProducesProblem(StatusCodes.Status429TooManyRequests)
        .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

    public static void AddDocument(this IServiceCollection services) => services.AddOpenApi(options => options
        .AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new()
            {
                Title = "Preford",
                Version = "1",
                Description = "Fuses several rankings into one order, and learns from feedback how to weigh the rankers.",
            };
            document.AddComponent<IOpenApiSecurityScheme>(Scheme, new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "Needed if the service has keys. A rank key opens Ranking and Search, and an admin key all routes.",
            });
            return Task.CompletedTask;
        })
        .AddSchemaTransformer((schema, context, _) =>
        {
            // A type with a converter has no schema of its own.
            var id = new OpenApiSchema { Type = JsonSchemaType.String | JsonSchemaType.Integer };
            if (context.JsonTypeInfo.Type == typeof(ItemId))
            {
                schema.Type = id.Type;
            }
            else if (context.JsonTypeInfo.Type == typeof(GivenSignals))
            {
                schema.Type = JsonSchemaType.Object;
                schema.AdditionalProperties = new OpenApiSchema { Type = JsonSchemaType.Object };
            }
            else if (context.JsonTypeInfo.ElementType == typeof(ItemId))
            {
                schema.Items = id;
            }

            return Task.CompletedTask;
        })
        .AddOperationTransformer((operation, context, _) =>
        {
            if (context.Description.ActionDescriptor.EndpointMetadata.OfType<RequiredRole>().LastOrDefault()?.Role != Role.Anyone)
            {
                operation.Security = [new() { [new(Scheme, context.Document)] = [] }];
            }

            return Task.CompletedTask;
        }));
}
