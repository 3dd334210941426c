//! A small compiler pass over the tree: which variables may be read before they have a value?
//!
//! Run it with `cargo run -p whilec-parser-rd --example unassigned`.

use std::collections::HashSet;

use whilec_ast::{Expr, ExprView, Goal, Node, Stmt, StmtView, SyntaxError};

/// The variables that surely have a value.
type Assigned<'t> = HashSet<&'t str>;

fn stmt<'t>(statement: Stmt<'t>, assigned: &mut Assigned<'t>, risky: &mut Vec<Node<'t>>) {
    match statement.view() {
        StmtView::Assign { target, value } => {
            expr(value, assigned, risky);
            assigned.insert(target.text());
        }
        StmtView::Println { variable, .. } if !assigned.contains(variable.text()) => {
            risky.push(variable)
        }
        StmtView::If { condition, then, otherwise } => {
            expr(condition, assigned, risky);
            let mut after_then = assigned.clone();
            stmt(then, &mut after_then, risky);
            otherwise.into_iter().for_each(|otherwise| stmt(otherwise, assigned, risky));
            assigned.retain(|name| after_then.contains(name));
        }
        // A loop's body may never run, so what it assigns does not count afterwards.
        StmtView::While { condition, body } => {
            expr(condition, assigned, risky);
            stmt(body, &mut assigned.clone(), risky);
        }
        StmtView::For { init, condition, step, body } => {
            stmt(init, assigned, risky);
            expr(condition, assigned, risky);
            let mut inside = assigned.clone();
            stmt(body, &mut inside, risky);
            stmt(step, &mut inside, risky);
        }
        StmtView::Block(statements) => {
            statements.into_iter().for_each(|inner| stmt(inner, assigned, risky))
        }
        _ => {}
    }
}

fn expr<'t>(expression: Expr<'t>, assigned: &Assigned<'t>, risky: &mut Vec<Node<'t>>) {
    match expression.view() {
        ExprView::Name(name) if !assigned.contains(name) => risky.push(expression.node()),
        ExprView::Unary { operand, .. } => expr(operand, assigned, risky),
        ExprView::Binary { left, right, .. } => {
            [left, right].into_iter().for_each(|side| expr(side, assigned, risky))
        }
        _ => {}
    }
}

fn check(source: &str) -> Result<Vec<String>, SyntaxError> {
    let tree = whilec_parser_rd::parse(source, Goal::Program)?;
    let (mut assigned, mut risky) = (Assigned::new(), Vec::new());
    tree.statements().into_iter().for_each(|statement| stmt(statement, &mut assigned, &mut risky));
    Ok(risky
        .iter()
        .map(|name| format!("`{}` at byte {} may have no value", name.text(), name.span().start))
        .collect())
}

const PROGRAM: &str = "a = 1; if (a) { b = 2; c = 3; } else b = 4; d = b + c;";

fn main() -> Result<(), SyntaxError> {
    println!("{PROGRAM}\n{}", check(PROGRAM)?.join("\n"));
    Ok(())
}

#[test]
fn finds_reads_that_some_path_leaves_unassigned() {
    assert_eq!(check(PROGRAM).unwrap(), ["`c` at byte 52 may have no value"]);
    let loops = r#"for (i = 0; i; i = -j) j = i; while (i) k = 1; println("", k)"#;
    assert_eq!(check(loops).unwrap(), ["`k` at byte 59 may have no value"]);
}
