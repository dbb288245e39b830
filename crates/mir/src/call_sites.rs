//! Numbers a program's calls, for the table that compiled code carries.

use polyc_diagnostics::Source;
use polyc_runtime::call_table::{CallTable, NO_LINK};
use rustc_hash::FxHashMap;

use crate::sites::can_fail_itself;
use crate::{FuncId, Function, InlinedId, Program, Site, Sites, Value, walk, with_deep_stack};

/// All of a [`CallTable`] that does not depend on the back end.
#[derive(Debug, Default)]
pub struct CallSites {
    sites: Vec<[u32; 2]>,
    links: Vec<[u32; 2]>,
    calls: Vec<[u32; 3]>,
    names: String,
    /// The number of each site of inlined code.
    site_numbers: FxHashMap<(FuncId, Site), u32>,
    /// The link of each call that is not inlined, by its caller, its site and its callee.
    call_links: FxHashMap<(FuncId, Site, FuncId), u32>,
}

impl CallSites {
    /// The calls of `program`, whose spans point into `source`.
    pub fn new(program: &Program, source: &Source, sites: &Sites) -> Self {
        let mut builder = Builder {
            source,
            sites,
            out: Self::default(),
            names: FxHashMap::default(),
            calls: FxHashMap::default(),
            inlined: FxHashMap::default(),
        };
        with_deep_stack(|| {
            for (id, _) in program.iter() {
                builder.function(program, id);
            }
        });
        builder.out
    }

    /// What compiled code passes to the runtime for a site of `function`.
    pub fn site(&self, sites: &Sites, function: FuncId, site: Site) -> u32 {
        match site.inlined.and_then(|_| self.site_numbers.get(&(function, site))) {
            Some(&number) => number,
            // A place where nothing can fail may be past the excerpt's end.
            None => sites.site(site.span).min(sites.excerpt().len() as u32),
        }
    }

    /// The link of the call that a statement of `caller` makes.
    pub fn link(&self, caller: FuncId, site: Site, callee: FuncId) -> u32 {
        self.call_links.get(&(caller, site, callee)).copied().unwrap_or(NO_LINK)
    }

    /// The bytes of the table, with a back end's [`CallTable::returns`].
    pub fn table(&self, returns: &[u32]) -> Vec<u8> {
        let Self { sites, links, calls, names, .. } = self;
        CallTable { returns, sites, links, calls, names }.to_bytes()
    }
}

struct Builder<'a> {
    source: &'a Source,
    sites: &'a Sites,
    out: CallSites,
    /// Where each name starts.
    names: FxHashMap<&'a str, u32>,
    /// The number of each call in the source, by where it starts and its callee.
    calls: FxHashMap<(u32, &'a str), u32>,
    /// The link of each inlined call.
    inlined: FxHashMap<(FuncId, InlinedId), u32>,
}

impl<'a> Builder<'a> {
    fn function(&mut self, program: &'a Program, id: FuncId) {
        let function = &program[id];
        walk(&function.body, &mut |stmt| {
            let site = stmt.fault_site();
            if let Some(&Value::Call(callee, _)) = stmt.value() {
                let link = self.link(id, function, function.call_site(site), &program[callee].name);
                self.out.call_links.insert((id, site, callee), link);
            } else if can_fail_itself(stmt) {
                self.site(id, function, site);
            }
            if function.inlined.is_empty() {
                return;
            }
            stmt.each_expr(|&expr| {
                function.each_node(expr, &mut |node| {
                    if function.is_checked(node) {
                        self.site(id, function, function[node].fault_site());
                    }
                });
            });
        });
    }

    fn site(&mut self, id: FuncId, function: &'a Function, site: Site) {
        if site.inlined.is_some() && !self.out.site_numbers.contains_key(&(id, site)) {
            let link = self.inlined_link(id, function, site.inlined);
            let number = self.sites.excerpt().len() + 1 + self.out.sites.len();
            self.out.site_numbers.insert((id, site), number as u32);
            self.out.sites.push([self.sites.site(site.span), link]);
        }
    }

    fn link(&mut self, id: FuncId, function: &'a Function, site: Site, callee: &'a str) -> u32 {
        let outer = self.inlined_link(id, function, site.inlined);
        let call = self.call(site.span.start, callee);
        self.out.links.push([call, outer]);
        self.out.links.len() as u32 - 1
    }

    fn inlined_link(&mut self, id: FuncId, function: &'a Function, call: Option<InlinedId>) -> u32 {
        let Some(call) = call else { return NO_LINK };
        if let Some(&link) = self.inlined.get(&(id, call)) {
            return link;
        }
        let link = self.link(id, function, function[call].site, &function[call].callee);
        self.inlined.insert((id, call), link);
        link
    }

    fn call(&mut self, offset: u32, callee: &'a str) -> u32 {
        let out = &mut self.out;
        let name = *self.names.entry(callee).or_insert_with(|| {
            out.names.push_str(callee);
            (out.names.len() - callee.len()) as u32
        });
        *self.calls.entry((offset, callee)).or_insert_with(|| {
            out.calls.push([self.source.position(offset).line, name, name + callee.len() as u32]);
            out.calls.len() as u32 - 1
        })
    }
}
