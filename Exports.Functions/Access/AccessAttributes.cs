namespace Exports.Functions.Access;

/// <summary>Who may call an HTTP function. One that has neither this nor <see cref="AllowAnyoneAttribute"/> lets no one in.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class AllowAttribute(Role leastRole) : Attribute
{
    public Role LeastRole => leastRole;
}

/// <summary>No sign-in: the route is public, or checks a signature of its own.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class AllowAnyoneAttribute : Attribute;
