namespace Preford.Service.Guards;

/// <summary>Who may call a route. Each role includes those before it.</summary>
internal enum Role
{
    Anyone,
    Rank,
    Admin,
}

/// <summary>A route's metadata: the role that it needs. A route that does not say needs <see cref="Role.Admin"/>.</summary>
internal sealed record RequiredRole(Role Role);

internal static class RoleConventions
{
    public static TBuilder For<TBuilder>(this TBuilder routes, Role role)
        where TBuilder : IEndpointConventionBuilder => routes.WithMetadata(new RequiredRole(role));
}
